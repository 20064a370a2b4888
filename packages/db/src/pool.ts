import pg from 'pg';

export interface PoolOptions {
  url: string;
  size?: number;
  /** Told when an idle connection breaks. The pool replaces it. */
  onError?(error: Error): void;
}

/** Connects on first use, and outlives a restart of Postgres. */
export function createPool({ url, size = 10, onError }: PoolOptions): pg.Pool {
  const pool = new pg.Pool({
    connectionString: url,
    max: size,
    connectionTimeoutMillis: 15_000,
    keepAlive: true,
    application_name: 'paggo',
    // Prisma's driver adapter sends and reads timestamps without their offset.
    onConnect: async (client) => {
      // A connection that breaks while in use fails its query; unheard, it would also end the process.
      client.on('error', () => {});
      await client.query("SET TIME ZONE 'UTC'");
    },
  });
  // `end` resolves before the sockets have closed, and Postgres may be stopped in between.
  pool.on('error', (error) => pool.ending || onError?.(error));
  return pool;
}

/** Runs `work` while no other process holds the same key. */
export async function withAdvisoryLock<T>(
  pool: pg.Pool,
  key: number,
  work: (client: pg.PoolClient) => Promise<T>,
): Promise<T> {
  const client = await pool.connect();
  try {
    await client.query('SELECT pg_advisory_lock($1)', [key]);
    return await work(client);
  } finally {
    // Closing the session frees the lock and rolls back whatever a failure left open.
    client.release(true);
  }
}
