import { Command } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };
import { runToEnd, runUntilStopped } from './lifecycle.ts';

const program = new Command('paggo')
  .description('Self-hosted checkout and subscription billing.')
  .version(manifest.version)
  .addHelpText(
    'after',
    `
Settings come from the environment, or from .env in the current folder:
  PORT, PAGGO_DATA_DIR   place an instance (4600, .paggo)
  PAGGO_MODE             sandbox (the default) or live
  DATABASE_URL, REDIS_URL, TEMPORAL_ADDRESS, SMTP_URL
                         each replace an embedded service
docs/configuration.md lists them all.`,
  );

// Each command is loaded when it is chosen, so that none pays for the others' libraries.
program
  .command('start')
  .description('run the server, the worker and every service that is not configured')
  .action(() => runUntilStopped(async (instance) => (await import('./commands/start.ts')).start(instance)));

program
  .command('serve')
  .description('run the API, the checkout and the admin')
  .action(() => runUntilStopped(async (instance) => (await import('./commands/serve.ts')).serve(instance)));

program
  .command('worker')
  .description('run the workflows: renewals, dunning, e-mails and webhooks')
  .action(() => runUntilStopped(async (instance) => (await import('./commands/worker.ts')).worker(instance)));

program
  .command('sandbox')
  .description('run the simulators, the mailbox and the embedded services, for a separate serve and worker')
  .action(() =>
    runUntilStopped(async (instance) => (await import('./commands/sandbox.ts')).sandbox(instance)),
  );

program
  .command('migrate')
  .description('bring the database up to date')
  .action(() => runToEnd(async (instance) => (await import('./commands/migrate.ts')).migrate(instance)));

await program.parseAsync();
