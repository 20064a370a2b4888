import { setTimeout as sleep } from 'node:timers/promises';
import { SEARCH_ATTRIBUTES, startWorker } from '@paggo/temporal';
import { isGrpcServiceError } from '@temporalio/client';
import { NativeConnection } from '@temporalio/worker';
import type { Instance } from '../instance.ts';
import { reasonOf, SetupError } from '../setup-error.ts';
import type { Wiring } from './deps.ts';
import { registerSearchAttributes } from './search-attributes.ts';
import { refuseDevelopmentServer } from './temporal.ts';
import { installRuntime } from './temporal-runtime.ts';

type Stop = () => Promise<void>;

const RETRY_MS = 2000;
const GRPC = { notFound: 5, permissionDenied: 7 };

/** Gives true once the worker runs. If Temporal is down it gives false, and starts the worker when it is back. */
export async function runWorker(instance: Instance, wiring: Wiring, codePath: string): Promise<boolean> {
  const { log, teardown } = instance;
  installRuntime(log);
  let stopping = false;
  let lastReason = '';

  async function attempt(): Promise<Stop | null> {
    try {
      return await connectAndStart(instance, wiring, codePath);
    } catch (error) {
      if (error instanceof SetupError) throw error;
      const reason = reasonOf(error);
      if (reason !== lastReason)
        log.warn({ reason }, 'The worker cannot start on Temporal yet, and keeps trying');
      lastReason = reason;
      return null;
    }
  }

  async function retry(): Promise<Stop | null> {
    await sleep(RETRY_MS);
    return stopping ? null : ((await attempt()) ?? retry());
  }

  const first = attempt();
  const running = first.then((stop) => stop ?? retry());
  teardown.add(async () => {
    stopping = true;
    const stop = await running.catch(() => null);
    await stop?.();
  });
  running.catch(instance.fail);
  return (await first) !== null;
}

async function connectAndStart(
  instance: Instance,
  { deps, temporal }: Wiring,
  codePath: string,
): Promise<Stop> {
  const { namespace, taskQueue, renewalsPerSecond, allowDevelopmentServer } = instance.settings.temporal;
  const connection = await NativeConnection.connect(temporal.options);
  try {
    await requireNamespace(temporal.connection, namespace);
    if (!allowDevelopmentServer) await refuseDevelopmentServer(temporal);
    await registerSearchAttributes(temporal.connection, namespace).catch((error: unknown) => {
      // Temporal Cloud takes them only through its own tools.
      if (!isGrpcServiceError(error) || error.code !== GRPC.permissionDenied) throw error;
      instance.log.warn(
        { needed: SEARCH_ATTRIBUTES },
        'Not allowed to add search attributes; make sure they exist',
      );
    });
    const { client } = temporal;
    const worker = await startWorker({
      deps,
      client,
      connection,
      namespace,
      taskQueue,
      renewalsPerSecond,
      workflowBundle: { codePath },
    });
    worker.finished.catch(instance.fail);
    return async () => {
      await worker.stop();
      await connection.close();
    };
  } catch (error) {
    await connection.close().catch(() => {});
    throw error;
  }
}

async function requireNamespace(
  connection: Wiring['temporal']['connection'],
  namespace: string,
): Promise<void> {
  await connection.workflowService.describeNamespace({ namespace }).catch((error: unknown) => {
    if (!isGrpcServiceError(error) || error.code !== GRPC.notFound) throw error;
    throw new SetupError(
      `Temporal has no namespace "${namespace}". Create it, or correct TEMPORAL_NAMESPACE.`,
    );
  });
}
