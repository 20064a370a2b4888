import { randomInt } from 'node:crypto';
import { connect, createServer } from 'node:net';
import type { DataDir } from '../data-dir.ts';
import { errorCode, reasonOf, SetupError } from '../setup-error.ts';

export const LOOPBACK = '127.0.0.1';

// Below the range that systems hand to outgoing connections, which could take a port while it is idle.
const PORT_RANGE = [20_000, 32_000] as const;
const handedOut = new Set<number>();

function listenError(port: number, host: string): Promise<Error | null> {
  return new Promise((resolve) => {
    const probe = createServer().once('error', resolve);
    probe.listen(port, host, () => probe.close(() => resolve(null)));
  });
}

export async function requireFreePort(port: number, host: string): Promise<void> {
  const error = await listenError(port, host);
  if (!error) return;
  throw new SetupError(
    errorCode(error) === 'EADDRINUSE'
      ? `Port ${port} is in use. Stop what is listening there, or set PORT to a free port.`
      : `Cannot listen on ${host}:${port} (${reasonOf(error)}). Check PAGGO_HOST and PORT.`,
  );
}

export async function freePort(preferred?: number): Promise<number> {
  for (let port = preferred ?? unusedCandidate(); ; port = unusedCandidate()) {
    handedOut.add(port);
    const error = await listenError(port, LOOPBACK);
    if (!error) return port;
    if (errorCode(error) !== 'EADDRINUSE') throw error;
  }
}

function unusedCandidate(): number {
  const port = randomInt(...PORT_RANGE);
  return handedOut.has(port) ? unusedCandidate() : port;
}

/** The port of last time if it is free, so that bookmarks and other processes keep working. */
export async function rememberedPort(dataDir: DataDir, name: string): Promise<number> {
  const file = `run/${name}.port`;
  const port = await freePort(Number(dataDir.read(file)) || undefined);
  dataDir.write(file, String(port));
  return port;
}

export function acceptsConnections(port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(port, LOOPBACK, () => {
      socket.destroy();
      resolve(true);
    });
    socket.once('error', () => resolve(false));
  });
}
