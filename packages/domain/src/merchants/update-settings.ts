import type { Merchant } from '@paggo/db';
import { isUniqueViolation } from '@paggo/db/errors';
import type { MerchantActor } from '../accounts/actor.ts';
import { requireOwnImage } from '../images/images.ts';
import { type Change, change } from '../platform/change.ts';
import type { Deps } from '../platform/deps.ts';
import { parseInput } from '../platform/input.ts';
import { patched } from '../platform/patch.ts';
import { type Refusal, refuseField } from '../platform/refusal.ts';
import { changeSubscription, revise } from '../subscriptions/subscription-record.ts';
import { secretSettingsInput, settingsInput } from './settings-input.ts';

/** The merchant as it is now. Rival changes to its settings or its team wait; sales do not. */
export async function lockMerchant({ tx, merchant: { id } }: Change): Promise<Merchant> {
  await tx.$executeRaw`SELECT FROM merchants WHERE id = ${id} FOR NO KEY UPDATE`;
  return tx.merchant.findUniqueOrThrow({ where: { id } });
}

function domainTaken(): Refusal {
  return refuseField('DOMAIN_TAKEN', 'domain', 'This host name is already in use on this installation.');
}

/** One that is missed, as in a crash, plans again by itself when its old timer fires. */
async function replanDunning(deps: Deps, actor: MerchantActor): Promise<void> {
  const pastDue = await deps.db.subscription.findMany({
    where: { merchantId: actor.merchant.id, status: 'PAST_DUE' },
    select: { id: true },
  });
  for (const { id } of pastDue)
    await changeSubscription(deps, actor, id, (change, subscription) => revise(change, subscription, {}));
}

export async function updateSettings(deps: Deps, actor: MerchantActor, raw: unknown): Promise<Merchant> {
  const { metaAccessToken } = parseInput(secretSettingsInput, raw);
  const ownHosts = [deps.site.publicUrl, deps.site.adminUrl].map((url) => new URL(url).hostname);

  const [before, merchant] = await change(deps, actor.merchant, async (change) => {
    const present = await lockMerchant(change);
    const settings = parseInput(settingsInput, patched(present, raw));
    await requireOwnImage(change.tx, present.id, 'logoId', settings.logoId);
    if (settings.domain && ownHosts.includes(settings.domain)) throw domainTaken();
    const data = { ...settings, metaAccessToken: metaAccessToken && deps.vault.seal(metaAccessToken) };
    return [present, await change.tx.merchant.update({ where: { id: present.id }, data })] as const;
  }).catch((error: unknown) => {
    throw isUniqueViolation(error) ? domainTaken() : error;
  });

  const schedule = ({ dunningDays, dunningCancelDay }: Merchant): string =>
    `${dunningDays} ${dunningCancelDay}`;
  if (schedule(before) !== schedule(merchant)) await replanDunning(deps, { ...actor, merchant });
  return merchant;
}
