import { setTimeout as sleep } from 'node:timers/promises';
import { SECOND } from '@paggo/core/calendar';
import type { ListedPayment, Listing } from '../port.ts';
import { GatewayFault, unknown } from './fault.ts';

const RATE_LIMIT_PAUSE = 20 * SECOND;

/** A long list can outrun a limit that is counted by the minute, and starting over would only meet it again. */
export async function patiently<T>(read: () => Promise<T>, pausesLeft = 4): Promise<T> {
  try {
    return await read();
  } catch (error) {
    const outcome = error instanceof GatewayFault ? error.outcome : null;
    if (outcome?.kind !== 'unavailable' || outcome.cause !== 'rate_limited' || pausesLeft === 0) throw error;
    await sleep(RATE_LIMIT_PAUSE);
    return patiently(read, pausesLeft - 1);
  }
}

export function incomplete(gateway: string): GatewayFault {
  return new GatewayFault(unknown(`${gateway} did not list as many payments as it counted.`));
}

/** Reads pages, counted from 0, until it has as many items as the gateway counts. A partial list is a fault. */
export async function allPages<Item extends { id: string }>(
  gateway: string,
  readPage: (page: number) => Promise<{ items: Item[]; total: number }>,
): Promise<Item[]> {
  const found = new Map<string, Item>();
  for (let page = 0; ; page++) {
    const { items, total } = await patiently(() => readPage(page));
    const before = found.size;
    for (const item of items) found.set(item.id, item);
    if (found.size >= total) return [...found.values()];
    if (found.size === before) throw incomplete(gateway);
  }
}

export function listed(payments: ListedPayment[]): Listing {
  return { kind: 'listed', payments };
}
