// Runs a Turborepo task, after installing whatever the lock file asks for. Plain JavaScript: nothing may be installed yet.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const INSTALLED = 'node_modules/.package-lock.json';

function run(command, args) {
  const env = { ...process.env, TURBO_TELEMETRY_DISABLED: '1', DO_NOT_TRACK: '1' };
  // Standard output stays free for the command that follows, such as `npm pack --json`.
  const { status, error } = spawnSync(command, args, {
    env,
    stdio: ['ignore', process.stderr, process.stderr],
  });
  if (error) console.error(`Could not run ${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

function packagesIn(lockFile) {
  return JSON.parse(readFileSync(lockFile, 'utf8')).packages;
}

function isInstalled() {
  if (!existsSync(INSTALLED)) return false;
  const installed = packagesIn(INSTALLED);
  return Object.entries(packagesIn('package-lock.json'))
    .filter(([path]) => path.includes('node_modules/'))
    .every(([path, wanted]) =>
      installed[path] ? installed[path].version === wanted.version : wanted.optional,
    );
}

if (!isInstalled()) {
  console.error('Installing dependencies...');
  const install = existsSync('node_modules') ? ['install', '--no-save'] : ['ci'];
  run('npm', [
    ...install,
    '--include=dev',
    '--ignore-scripts',
    '--no-audit',
    '--no-fund',
    '--loglevel=error',
  ]);
}
run('node_modules/.bin/turbo', ['run', ...process.argv.slice(2), '--output-logs=errors-only']);
