import { splitToken } from '../browser/token.ts';
import type { ChargeRequest, Outcome, SaveCardRequest } from '../port.ts';
import { orRefusal, Refusal, unavailable } from '../shared/fault.ts';
import type { Call } from '../shared/http.ts';
import { asOutcome, cardChecked } from '../shared/outcomes.ts';
import { opensSeries } from '../shared/series.ts';
import { declineOfRefusal } from './declines.ts';
import { detailsOf, findingOf } from './findings.ts';
import { boletoCharge, cardCharge, orderOf } from './requests.ts';
import * as wire from './wire.ts';

/** PagBank has no search by our reference, so the order is made and its id stored before anything is charged. */
export async function charge(
  call: Call,
  request: ChargeRequest,
  notificationUrl: string | null,
): Promise<Outcome> {
  const { paymentId, pay, now } = request;
  const isCard = pay.method === 'CARD';
  const memo = { opensSeries: isCard && opensSeries(pay) };
  const expected = { ...memo, method: pay.method, save: isCard && pay.save, now };

  const draft = await call(wire.order, 'POST', '/orders', {
    key: `${paymentId}-order`,
    body: orderOf(request, notificationUrl),
  });
  if (pay.method === 'PIX' && !draft.qr_codes?.length)
    return unavailable('rejected_request', 'PagBank gave no Pix code. The account needs a Pix key.');
  await request.checkpoint({ gatewayId: draft.id, resume: JSON.stringify(memo) });
  if (pay.method === 'PIX') return asOutcome(findingOf(draft, expected));

  const body = isCard ? cardCharge(request, pay) : boletoCharge(request, pay.dueDate);
  const order = await orRefusal(
    call(wire.order, 'POST', `/orders/${draft.id}/pay`, { key: paymentId, body }),
  );
  if (!(order instanceof Refusal)) return asOutcome(findingOf(order, expected));
  if (isCard) return declineOfRefusal(order, draft.id);
  throw order;
}

export async function saveCard(call: Call, request: SaveCardRequest): Promise<Outcome> {
  const [encrypted] = splitToken(request.card.token);
  const card = await orRefusal(call(wire.storedCard, 'POST', '/tokens/cards', { body: { encrypted } }));
  if (card instanceof Refusal) return declineOfRefusal(card, null);
  return cardChecked(request, detailsOf(card), { token: card.id, customerId: null, context: {} });
}
