import { readFileSync } from 'node:fs';
import { Client, Connection } from '@temporalio/client';
import type { Instance } from '../instance.ts';
import type { TemporalSettings } from '../settings.ts';
import { reasonOf, SetupError } from '../setup-error.ts';

interface ConnectionOptions {
  address: string;
  apiKey: string | undefined;
  tls: false | { serverRootCACertificate?: Buffer; clientCertPair?: { crt: Buffer; key: Buffer } };
}

export interface TemporalLink {
  client: Client;
  connection: Connection;
  /** For the worker, which opens a connection of its own. */
  options: ConnectionOptions;
}

const PROBE_TIMEOUT_MS = 3000;

/** Connects on first use, so that sales go on while Temporal is down. */
export function linkTemporal({ settings, teardown }: Instance, address: string): TemporalLink {
  const { namespace, apiKey, tls } = settings.temporal;
  const options = { address, apiKey, tls: readTls(tls) };
  // Left alone, gRPC waits up to two minutes between attempts to reconnect.
  const connection = Connection.lazy({ ...options, channelArgs: { 'grpc.max_reconnect_backoff_ms': 2000 } });
  teardown.add(() => connection.close());
  return { client: new Client({ connection, namespace }), connection, options };
}

/** A server that is down, or does not name its store, passes. The worker asks again when it connects. */
export async function refuseDevelopmentServer({ connection, options }: TemporalLink): Promise<void> {
  const cluster = await connection
    .withDeadline(Date.now() + PROBE_TIMEOUT_MS, () => connection.workflowService.getClusterInfo({}))
    .catch(() => null);
  if (!cluster?.persistenceStore.includes('sqlite')) return;
  throw new SetupError(
    `${options.address} is Temporal's development server, which a live installation refuses. Set TEMPORAL_ADDRESS to a production server or Temporal Cloud.`,
  );
}

function readTls(tls: TemporalSettings['tls']): ConnectionOptions['tls'] {
  if (!tls) return false;
  const { caPath, certPath, keyPath } = tls;
  try {
    return {
      serverRootCACertificate: caPath ? readFileSync(caPath) : undefined,
      clientCertPair:
        certPath && keyPath ? { crt: readFileSync(certPath), key: readFileSync(keyPath) } : undefined,
    };
  } catch (error) {
    throw new SetupError(`Cannot read a file named by a TEMPORAL_TLS_ setting (${reasonOf(error)}).`);
  }
}
