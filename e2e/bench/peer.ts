import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { freePort } from '@paggo/cli/embedded/ports';

const run = promisify(execFile);

/** Runs Vendure and the bare-SQL floor on Paggo's Postgres, from a folder with their `server.mjs` and `load.mjs`. */
export async function peer({ cluster, pool, peerFolder }) {
  if (!peerFolder) return 'not run: give --peer <folder>';
  const cwd = join(tmpdir(), 'paggo-bench-peer');
  cpSync(peerFolder, cwd, { recursive: true });
  if (!existsSync(join(cwd, 'node_modules/.package-lock.json')))
    await run('npm', ['install', '--ignore-scripts'], { cwd });
  await pool.query('CREATE DATABASE peer');
  const DATABASE_URL = new URL('peer', cluster.addresses().DATABASE_URL).href;
  const env = {
    ...process.env,
    DATABASE_URL,
    PORT: String(await freePort()),
    PG_PID: String(cluster.servicePid('postgres')),
  };

  const server = spawn(process.execPath, ['server.mjs'], { cwd, env, stdio: ['ignore', 'pipe', 'inherit'] });
  const exited = once(server, 'exit');
  async function load(mode, count, more) {
    const { stdout } = await run(process.execPath, ['load.mjs', mode, count, '16'], {
      cwd,
      env: { ...env, ...more },
    });
    const { perSecond, cpuMsPerOp } = JSON.parse(stdout);
    return { perSecond, cpuMsEach: cpuMsPerOp };
  }
  try {
    await new Promise((resolve, reject) => {
      server.stdout.on('data', (text) => String(text).includes('ready') && resolve());
      exited.then(() => reject(new Error('Vendure ended before it was ready.')));
    });
    const vendure = await load('purchase', '500', { SERVER_PID: String(server.pid) });
    return { vendure, floor: await load('floor', '5000', { WARMUP: '2000' }) };
  } finally {
    server.kill();
    await exited;
  }
}
