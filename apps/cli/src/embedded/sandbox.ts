import { startSandbox } from '@paggo/sandbox';
import { claim } from './claim.ts';
import { rememberedPort } from './ports.ts';
import type { ServiceHome } from './service-process.ts';

/** Starts the gateways' simulators and the mailbox, in this process. */
export async function startSimulators(home: ServiceHome): Promise<{ SANDBOX_URL: string; SMTP_URL: string }> {
  const { dataDir, teardown, log } = home;
  await claim(dataDir, 'sandbox', teardown);
  const sandbox = await startSandbox({
    dataDir: dataDir.folder('sandbox'),
    port: await rememberedPort(dataDir, 'sandbox'),
    smtpPort: await rememberedPort(dataDir, 'smtp'),
    log: log.child({ part: 'sandbox' }),
  });
  teardown.add(() => sandbox.close());
  return { SANDBOX_URL: sandbox.url, SMTP_URL: sandbox.smtpUrl };
}
