import { z } from 'zod';
import type { DataDir } from '../data-dir.ts';
import type { Instance } from '../instance.ts';
import type { Addresses } from '../settings.ts';
import { SetupError } from '../setup-error.ts';

const FILE = 'run/addresses.json';
const Stored = z.record(z.string(), z.string());

function stored(dataDir: DataDir): Addresses {
  return Stored.parse(JSON.parse(dataDir.read(FILE) ?? '{}'));
}

/** Tells other commands on the same data folder where the embedded services are. */
export function shareAddresses(dataDir: DataDir, addresses: Addresses): void {
  if (Object.keys(addresses).length > 0)
    dataDir.write(FILE, JSON.stringify({ ...stored(dataDir), ...addresses }));
}

/** For a command that embeds nothing: the settings, then what `paggo start` or `paggo sandbox` has shared. */
export function knownAddresses({ dataDir, settings }: Instance): Addresses {
  return { ...stored(dataDir), ...settings.addresses };
}

export function requireAddress(addresses: Addresses, name: keyof Addresses): string {
  const address = addresses[name];
  if (address) return address;
  throw new SetupError(`${name} is not set. Set it, or run \`paggo sandbox\` with the same PAGGO_DATA_DIR.`);
}
