import { isGrpcServiceError } from '@temporalio/client';
import { Redis } from 'ioredis';
import { createSmtpMailer } from '../clients/smtp-mailer.ts';
import type { Instance } from '../instance.ts';
import { reasonOf } from '../setup-error.ts';
import { linkTemporal, refuseDevelopmentServer } from '../wiring/temporal.ts';
import { type Finding, fail, ok, PATIENCE_MS, warn } from './finding.ts';

const NOT_FOUND = 5;

export async function checkTemporal(instance: Instance, address: string): Promise<Finding[]> {
  const { namespace, taskQueue, allowDevelopmentServer } = instance.settings.temporal;
  const link = linkTemporal(instance, address);
  if (!allowDevelopmentServer) await refuseDevelopmentServer(link);
  try {
    const { pollers } = await link.connection.withDeadline(Date.now() + PATIENCE_MS, () =>
      link.connection.workflowService.describeTaskQueue({ namespace, taskQueue: { name: taskQueue } }),
    );
    return [
      ok(`${address} answers, and has the namespace "${namespace}".`),
      pollers.length > 0
        ? ok(`Workers seen in the last five minutes: ${pollers.length}.`)
        : fail('No worker is running, so nothing is renewed or sent. Start `paggo worker`.'),
    ];
  } catch (error) {
    if (isGrpcServiceError(error) && error.code === NOT_FOUND)
      return [fail(`Temporal has no namespace "${namespace}". Create it, or correct TEMPORAL_NAMESPACE.`)];
    return [fail(`${address} does not answer. Start Temporal, or correct TEMPORAL_ADDRESS.`)];
  }
}

export async function checkRedis(url: string | undefined): Promise<Finding> {
  if (!url) return warn('REDIS_URL is not set, so each server counts its own rate limits.');
  const { host } = new URL(url);
  const redis = new Redis(url, { retryStrategy: () => null, commandTimeout: PATIENCE_MS });
  try {
    await new Promise((resolve, reject) => redis.on('error', reject).ping().then(resolve, reject));
    return ok(`${host} answers.`);
  } catch (error) {
    return fail(`${host} does not answer (${reasonOf(error)}). Start Redis, or correct REDIS_URL.`);
  } finally {
    redis.disconnect();
  }
}

export async function checkMail(url: string, from: string): Promise<Finding> {
  const { host } = new URL(url);
  const mailer = createSmtpMailer(url, from);
  try {
    await mailer.verify();
    return ok(`${host} accepts our connection. The sender is ${from}.`);
  } catch (error) {
    return fail(`${host} takes no mail (${reasonOf(error)}). Correct SMTP_URL.`);
  } finally {
    mailer.close();
  }
}
