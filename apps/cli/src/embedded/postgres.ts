import { execFile, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { existsSync, rmSync } from 'node:fs';
import { chmod, mkdtemp, rename, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import pg from 'pg';
import { reasonOf, SetupError } from '../setup-error.ts';
import { claim } from './claim.ts';
import { LOOPBACK, rememberedPort } from './ports.ts';
import { postgresBinaries } from './postgres-binaries.ts';
import { runService, SERVICE_ENV, type ServiceHome, type ServiceSpec } from './service-process.ts';

type User = ServiceSpec['user'];

const run = promisify(execFile);
const INITDB_FLAGS = [
  '--username=paggo',
  '--auth=scram-sha-256',
  '--encoding=UTF8',
  '--locale=C',
  // Under plain C, `lower` and `ILIKE` would ignore accented letters.
  '--locale-provider=builtin',
  '--builtin-locale=C.UTF-8',
];

/** Gives the database's URL. `parameters` are lines of postgresql.conf. */
export async function startPostgres(
  home: ServiceHome,
  parameters: Record<string, string> = {},
): Promise<string> {
  const { dataDir } = home;
  await claim(dataDir, 'postgres', home.teardown);
  const binaries = await postgresBinaries(home.cacheDir);
  const password = dataDir.secret('postgres-password', () => randomBytes(24).toString('hex'));
  const cluster = dataDir.path('postgres');
  const user = unprivilegedUser();
  if (!existsSync(cluster)) await createCluster({ binaries, cluster, password, user });
  await handOver(cluster, user);

  const port = await rememberedPort(dataDir, 'postgres');
  const url = `postgresql://paggo:${password}@${LOOPBACK}:${port}/postgres`;
  const conf = {
    listen_addresses: LOOPBACK,
    port,
    unix_socket_directories: '',
    timezone: 'UTC',
    ...parameters,
  };
  await runService(home, {
    name: 'postgres',
    command: join(binaries, 'postgres'),
    args: [
      '-D',
      reachable(cluster, user),
      ...Object.entries(conf).map(([key, value]) => `--${key}=${value}`),
    ],
    cwd: cluster,
    user,
    // The last server is known to be gone, but Postgres would take a reused process id for it.
    beforeLaunch: () => rmSync(join(cluster, 'postmaster.pid'), { force: true }),
    isReady: () => answers(url),
  });
  return url;
}

/** Postgres refuses to run as root. */
function unprivilegedUser(): User {
  if (process.getuid?.() !== 0) return undefined;
  for (const name of ['postgres', 'nobody']) {
    const [uid, gid] = ['-u', '-g'].map((flag) => Number(spawnSync('id', [flag, name]).stdout?.toString()));
    if (uid && gid) return { uid, gid };
  }
  throw new SetupError('Postgres cannot run as root. Add a user named postgres, or set DATABASE_URL.');
}

/** The cluster may lie under a folder that its user cannot enter, such as root's home. It starts inside it. */
function reachable(cluster: string, user: User): string {
  return user && process.platform === 'linux' ? '/proc/self/cwd' : cluster;
}

async function handOver(cluster: string, user: User): Promise<void> {
  await chmod(cluster, 0o700);
  if (user && (await stat(cluster)).uid !== user.uid)
    await run('chown', ['-R', `${user.uid}:${user.gid}`, cluster]);
}

async function createCluster(options: {
  binaries: string;
  cluster: string;
  password: string;
  user: User;
}): Promise<void> {
  const { binaries, cluster, password, user } = options;
  // Made aside, so that an interrupted first start leaves no half of a cluster.
  const draft = await mkdtemp(`${cluster}-draft-`);
  try {
    await handOver(draft, user);
    const initdb = [
      join(binaries, 'initdb'),
      '-D',
      reachable(draft, user),
      '--pwfile=/dev/stdin',
      ...INITDB_FLAGS,
    ];
    const env = { ...SERVICE_ENV, PASSWORD: password };
    await run('/bin/sh', ['-c', 'echo "$PASSWORD" | "$@"', 'initdb', ...initdb], {
      cwd: draft,
      env,
      ...user,
    });
    await rename(draft, cluster);
  } catch (error) {
    await rm(draft, { recursive: true, force: true });
    const reason = reasonOf(error).trim().split('\n').slice(1).join(' ') || reasonOf(error);
    throw new SetupError(
      `Could not create the embedded database (${reason}). Set DATABASE_URL to use your own.`,
    );
  }
}

async function answers(url: string): Promise<boolean> {
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 5000 });
  try {
    await client.connect();
    return true;
  } catch {
    return false;
  } finally {
    await client.end();
  }
}
