import type { MerchantActor } from '../accounts/actor.ts';
import type { Deps } from '../platform/deps.ts';
import { newId } from '../platform/ids.ts';

export interface Deed {
  merchantId: string;
  actorId: string;
  actorName: string;
  /** The name of the mutation. */
  action: string;
  subjectId: string | null;
  ip: string;
}

export function doerOf(actor: MerchantActor): Pick<Deed, 'merchantId' | 'actorId' | 'actorName'> {
  const [actorId, actorName] =
    actor.kind === 'user' ? [actor.user.id, actor.user.email] : [actor.apiKey.id, actor.apiKey.name];
  return { merchantId: actor.merchant.id, actorId, actorName };
}

/** Never rejects: the deed is done by now, and an error would invite its caller to repeat it. */
export async function recordAudit(deps: Deps, deed: Deed): Promise<void> {
  try {
    await deps.db.auditEntry.createMany({ data: { ...deed, id: newId('aud'), createdAt: deps.realNow() } });
  } catch (err) {
    const { merchantId, actorId, action, subjectId } = deed;
    deps.log.error({ err, merchantId, actorId, action, subjectId }, 'an audit entry was not written');
  }
}
