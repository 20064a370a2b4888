import { Command, Option } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };
import type { ImportOptions } from './imports/choices.ts';
import { reportFailure, runToEnd, runUntilStopped } from './lifecycle.ts';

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

program
  .command('init')
  .description('write .env for a live installation, with fresh secrets, and create the first owner')
  .option('--docker', 'write only the .env that docker-compose.yml needs')
  .option('--url <origin>', 'where buyers reach Paggo')
  .option('--admin-url <origin>', 'an origin for the admin alone')
  .option('--smtp-url <url>', 'the mail server')
  .option('--mail-from <address>', 'the sender of e-mails')
  .option('--database-url <url>', 'PostgreSQL')
  .option('--redis-url <url>', 'Redis, for rate limits that servers share')
  .option('--temporal-address <host:port>', 'Temporal, or Temporal Cloud')
  .option('--owner <address>', "the first owner's e-mail")
  .option('--shop <name>', "the shop's name")
  .option('--timezone <zone>', "the shop's time zone, such as America/Sao_Paulo")
  .option('--currency <code>', "the shop's currency, such as BRL")
  .action(async (options) => {
    await (await import('./init/settings-file.ts')).writeSettingsFile(options);
    if (options.docker)
      return console.log('Next: docker compose up -d, then docker compose exec server paggo init');
    await runToEnd(async (instance) =>
      (await import('./commands/init.ts')).createFirstOwner(instance, options),
    );
  });

program
  .command('doctor')
  .description('check that a running installation is ready to go live; exits with 1 if it is not')
  .action(() => runToEnd(async (instance) => (await import('./commands/doctor.ts')).doctor(instance)));

program
  .command('backup')
  .description('write a backup of the database, and remove those past their keeping')
  .argument('[place]', 'a folder or s3://bucket/prefix (default: PAGGO_BACKUP_TO)')
  .option('--daily', 'keep running, and back up once a day')
  .action((place: string | undefined, { daily = false }) =>
    runToEnd(async (instance) => (await import('./commands/backup.ts')).backup(instance, place, daily)),
  );

program
  .command('restore')
  .description('load a backup into an empty installation, and ask the gateways what was paid since')
  .argument('[source]', 'a backup, or a place whose newest is taken (default: PAGGO_BACKUP_TO)')
  .option('--resume', 'finish a restore that was cut short')
  .option('--since <time>', 'load nothing: the database was taken back to this time by other means')
  .option('--by-hand', 'where a gateway does not answer, leave its due renewals to the merchant')
  .action((source: string | undefined, options) =>
    runToEnd(async (instance) => (await import('./commands/restore.ts')).restore(instance, source, options)),
  );

program
  .command('check')
  .description('check that the books agree, and restart lost workflows; exits with 1 on any finding')
  .action(() => runToEnd(async (instance) => (await import('./commands/check.ts')).check(instance)));

program
  .command('rotate-key')
  .description('encrypt every stored secret with the first of PAGGO_ENCRYPTION_KEYS')
  .action(() => runToEnd(async (instance) => (await import('./commands/rotate-key.ts')).rotateKey(instance)));

program
  .command('import')
  .description('import customers and running subscriptions from a CSV file, with PAGGO_API_KEY')
  .argument('<file>')
  .option('--dry-run', 'print what is understood, and import nothing; it needs no key')
  .addOption(new Option('--dates <order>', 'how to read 03/04/2027').choices(['dmy', 'mdy']))
  .option(
    '--column <HEADER=field>',
    'what a column holds; HEADER= ignores it (repeatable)',
    (column: string, earlier: string[] = []) => [...earlier, column],
  )
  .option('--url <url>', 'the running installation (default: PUBLIC_URL)')
  .action((file: string, options: ImportOptions) =>
    runToEnd(async (instance) =>
      (await import('./commands/import.ts')).importCommand(instance, file, options),
    ),
  );

await program.parseAsync().catch((error: unknown) => {
  reportFailure(error);
  process.exitCode = 1;
});
