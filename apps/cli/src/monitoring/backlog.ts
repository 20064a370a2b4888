import type { Db } from '@paggo/db';
import { Gauge, type Registry } from 'prom-client';

type Reading = (db: Db) => Promise<{ value: number | null }[]>;

const GAUGES: Record<string, { help: string; read: Reading }> = {
  paggo_unknown_payments: {
    help: 'Payments whose outcome is not known.',
    read: (db) => db.$queryRaw`SELECT count(*)::float8 AS value FROM payments WHERE status = 'UNKNOWN'`,
  },
  paggo_payments_needing_attention: {
    help: 'Payments that wait for a merchant.',
    read: (db) => db.$queryRaw`SELECT count(*)::float8 AS value FROM payments WHERE needs_attention`,
  },
  paggo_relay_lag_seconds: {
    help: 'Age of the oldest event that has not reached Temporal.',
    read: (db) => db.$queryRaw`
      SELECT extract(epoch FROM now() - written_at)::float8 AS value FROM events
      WHERE relayed_at IS NULL ORDER BY position LIMIT 1`,
  },
  paggo_overdue_work: {
    help: 'Renewals, messages and look-ups that are more than a minute late.',
    read: (db) => db.$queryRaw`
      SELECT sum(late)::float8 AS value FROM merchants m CROSS JOIN LATERAL (
        SELECT count(*) AS late FROM due_work
        WHERE merchant_id = m.id AND due_at < now() + (m.clock_offset_ms - 60000) * interval '1 millisecond'
      ) w`,
  },
  paggo_unhealthy_gateway_accounts: {
    help: 'Gateway accounts in use that are failing.',
    read: (db) => db.$queryRaw`
      SELECT count(*)::float8 AS value FROM gateway_accounts WHERE enabled AND removed_at IS NULL AND NOT healthy`,
  },
  paggo_last_backup_timestamp_seconds: {
    help: 'When the last backup was taken, or 0.',
    read: (db) => db.$queryRaw`SELECT extract(epoch FROM backed_up_at)::float8 AS value FROM installation`,
  },
};

/** Figures of the whole installation, read at each scrape. While Postgres is down they are NaN, and the rest still show. */
export function monitorBacklog(db: Db, metrics: Registry): void {
  for (const [name, { help, read }] of Object.entries(GAUGES)) {
    new Gauge({
      name,
      help,
      registers: [metrics],
      async collect() {
        const [row] = await read(db).catch(() => [{ value: Number.NaN }]);
        this.set(row?.value ?? 0);
      },
    });
  }
}
