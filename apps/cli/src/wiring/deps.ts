import { createDb } from '@paggo/db';
import type { Deps, Site, SmsSender } from '@paggo/domain/platform/deps';
import { createRateLimiter } from '@paggo/domain/platform/rate-limiter';
import { gateways } from '@paggo/gateways';
import { createOrchestrator } from '@paggo/temporal';
import type { Pool } from 'pg';
import { createConversionReporter } from '../clients/meta-conversions.ts';
import { createSimulators } from '../clients/simulators.ts';
import { createSandboxSmsSender, createTwilioSender } from '../clients/sms.ts';
import { createSmtpMailer } from '../clients/smtp-mailer.ts';
import { createWebhookSender } from '../clients/webhook-sender.ts';
import { requireAddress } from '../embedded/shared-addresses.ts';
import type { Instance } from '../instance.ts';
import { monitorGateways } from '../monitoring/gateways.ts';
import { exportTraces } from '../monitoring/tracing.ts';
import type { Addresses, Settings } from '../settings.ts';
import { applyMigrations, connectDatabase, requireMigrated } from './database.ts';
import { recordMode, refuseOtherMode, refuseUnfinishedRestore } from './installation.ts';
import { linkRedis } from './redis.ts';
import { linkTemporal, refuseDevelopmentServer, type TemporalLink } from './temporal.ts';
import { openVault } from './vault.ts';

export interface Wiring {
  deps: Deps;
  pool: Pool;
  temporal: TemporalLink;
}

/** Connects to the services and checks that this installation may start on them. Only Postgres must be up. */
export async function wire(
  instance: Instance,
  addresses: Addresses,
  options: { migrate: boolean; restoring?: boolean },
): Promise<Wiring> {
  const { settings, teardown, log } = instance;
  await exportTraces(instance);
  const pool = await connectDatabase(instance, requireAddress(addresses, 'DATABASE_URL'));
  const temporal = linkTemporal(instance, requireAddress(addresses, 'TEMPORAL_ADDRESS'));
  const sandboxUrl = settings.mode === 'sandbox' ? requireAddress(addresses, 'SANDBOX_URL') : null;
  const mailer = createSmtpMailer(requireAddress(addresses, 'SMTP_URL'), settings.mailFrom);
  teardown.add(() => mailer.close());

  await (options.migrate ? applyMigrations(pool) : requireMigrated(pool));
  const db = createDb(pool);
  await refuseOtherMode(db, settings.mode);
  if (!options.restoring) await refuseUnfinishedRestore(db);
  if (!settings.temporal.allowDevelopmentServer) await refuseDevelopmentServer(temporal);
  await recordMode(db, settings.mode);

  const redis = addresses.REDIS_URL ? linkRedis(instance, addresses.REDIS_URL) : null;
  const deps: Deps = {
    db,
    realNow: () => new Date(),
    gateways: monitorGateways(gateways, instance.metrics),
    vault: openVault(instance),
    mailer,
    sms: smsSender(settings, sandboxUrl),
    webhookSender: createWebhookSender({ mode: settings.mode }),
    conversions: createConversionReporter(sandboxUrl),
    orchestrator: createOrchestrator({ client: temporal.client, taskQueue: settings.temporal.taskQueue }),
    limiter: createRateLimiter({ redis, log, enabled: settings.rateLimits }),
    simulators: sandboxUrl ? createSimulators(sandboxUrl) : null,
    site: site(settings, addresses),
    log,
  };
  return { deps, pool, temporal };
}

function smsSender({ twilio }: Settings, sandboxUrl: string | null): SmsSender | null {
  if (twilio) return createTwilioSender(twilio);
  return sandboxUrl ? createSandboxSmsSender(sandboxUrl) : null;
}

function site(
  { mode, publicUrl, adminUrl, signUpOpen, temporal }: Settings,
  { TEMPORAL_UI_URL }: Addresses,
): Site {
  const temporalUiUrl = TEMPORAL_UI_URL
    ? `${TEMPORAL_UI_URL}/namespaces/${encodeURIComponent(temporal.namespace)}`
    : null;
  return { mode, publicUrl, adminUrl, signUpOpen, temporalUiUrl };
}
