import { randomBytes } from 'node:crypto';
import { createMerchant } from '@paggo/domain/accounts/sign-up';
import { Refusal } from '@paggo/domain/platform/refusal';
import { printPanel } from '../banner.ts';
import { reachServices } from '../embedded/reach.ts';
import { answerTo } from '../init/ask.ts';
import type { Instance } from '../instance.ts';
import { SetupError } from '../setup-error.ts';
import { wire } from '../wiring/deps.ts';

export interface OwnerOptions {
  owner?: string;
  shop?: string;
  timezone?: string;
  currency?: string;
}

const OPTION_OF_FIELD: Record<string, string> = { email: 'owner', name: 'shop' };

function explain(error: unknown): never {
  if (!(error instanceof Refusal)) throw error;
  const problems = error.fields.map(({ path, message }) => `--${OPTION_OF_FIELD[path] ?? path}: ${message}`);
  throw new SetupError(problems.join(' ') || error.message);
}

export async function createFirstOwner(instance: Instance, options: OwnerOptions): Promise<void> {
  const { deps } = await wire(instance, await reachServices(instance), { migrate: true });
  if (await deps.db.user.findFirst()) return console.log('This installation has an owner already.');

  const email = await answerTo("the owner's e-mail address", '--owner', options.owner);
  const name = await answerTo("the shop's name", '--shop', options.shop);
  const timezone = await answerTo(
    'its time zone, as in America/Sao_Paulo',
    '--timezone',
    options.timezone,
    'UTC',
  );
  const currency = await answerTo('its currency, as in BRL', '--currency', options.currency, 'USD');
  // Made here, because a password that is typed as an option stays in the shell's history.
  const password = randomBytes(12).toString('hex');
  await createMerchant(deps, { email, name, password, timezone, currency }).catch(explain);
  printPanel(instance, 'The owner can sign in. The password is not shown again. Next, run `paggo doctor`.', [
    ['Admin', deps.site.adminUrl],
    ['E-mail', email],
    ['Password', password],
  ]);
}
