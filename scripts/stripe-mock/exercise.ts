import { after, DAY, dateIn, HOUR } from '@paggo/core/calendar';
import { gateways } from '@paggo/gateways';
import type { Attempt, ChargeMethod, NewCard, Outcome, PaymentRef, StoredCard } from '@paggo/gateways/port';

const APPROVED = '4242424242424242';
const CHALLENGED = '4000002500003155';

const BUYER: Attempt['buyer'] = {
  id: 'cus_1',
  gatewayCustomerId: null,
  ip: '203.0.113.7',
  email: 'maria@example.com',
  name: 'Maria Souza',
  document: '12345678909',
  address: {
    postalCode: '01310100',
    street: 'Av. Paulista',
    number: '1000',
    city: 'São Paulo',
    state: 'SP',
    country: 'BR',
  },
};

function byCard(card: NewCard | ({ kind: 'stored' } & StoredCard), terms: object = {}): ChargeMethod {
  return { method: 'CARD', card, installments: 1, save: false, unattended: false, recurring: null, ...terms };
}

/**
 * Takes the adapter through everything that it does. stripe-mock's fixed replies would stop it early, so
 * the simulator answers, by way of `baseUrl`.
 */
export async function exerciseAdapter(sandboxUrl: string, baseUrl: string): Promise<void> {
  const control = async <T>(method: string, path: string, body?: object): Promise<T> => {
    const init = body && { headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) };
    return (await fetch(`${sandboxUrl}/accounts/stripe${path}`, { method, ...init })).json();
  };
  const account = { gateway: 'STRIPE', clockId: 'stripe' };
  const { credentials } = await control<{ credentials: Record<string, string> }>('PUT', '', account);
  const adapter = gateways.STRIPE.connect({
    live: false,
    credentials,
    switches: [],
    webhookUrl: baseUrl,
    baseUrl,
  });
  const now = new Date();
  let count = 0;

  const typed = async (number: string): Promise<NewCard> => ({
    kind: 'new',
    ...(await control<Omit<NewCard, 'kind'>>('POST', '/tokens', { number })),
  });

  async function attempt(pay: ChargeMethod, cents = 10_000): Promise<[PaymentRef, Outcome]> {
    const paymentId = `pay_${++count}`;
    const amount = { amount: cents, currency: 'BRL' };
    const common = {
      paymentId,
      buyer: BUYER,
      returnUrl: 'https://shop.example/o/1',
      now,
      checkpoint: async () => {},
    };
    const outcome =
      cents === 0 && pay.method === 'CARD' && pay.card.kind === 'new'
        ? await adapter.saveCard({ ...common, card: pay.card, currency: amount.currency })
        : await adapter.charge({ ...common, amount, description: 'Curso', sellerName: 'Loja', pay });
    if (outcome.kind !== 'approved' && outcome.kind !== 'pending')
      throw new Error(`The simulator did not take ${paymentId}: ${JSON.stringify(outcome)}`);
    const ids = { paymentId, gatewayId: outcome.gatewayId, gatewayCustomerId: null, resume: null };
    return [{ ...ids, method: pay.method, amount, save: false, createdAt: now, now }, outcome];
  }

  await adapter.testConnection();

  const [sale] = await attempt(byCard(await typed(APPROVED)));
  const refund = { refundId: 'ref_1', gatewayRefundId: null, payment: sale, amount: 2500, refundedBefore: 0 };
  await adapter.refund(refund);
  await adapter.lookUpRefund(refund);
  const [charge] = await control<{ id: string }[]>('GET', '/charges');
  await control('POST', `/charges/${charge?.id}/dispute`, {});
  await adapter.lookUp(sale);

  const recurring = { reference: 'sub_1', cycle: 1, afterTrial: true };
  await attempt(byCard(await typed(APPROVED), { save: true, recurring }));
  const [, checked] = await attempt(byCard(await typed(APPROVED)), 0);
  if (checked.kind !== 'approved' || !checked.storedCard) throw new Error('The simulator saved no card.');
  const stored = { kind: 'stored' as const, ...checked.storedCard };
  await attempt(byCard(stored));
  await attempt(byCard(stored, { unattended: true, recurring }));

  const open = [
    await attempt(byCard(await typed(CHALLENGED))),
    await attempt(byCard(await typed(CHALLENGED)), 0),
    await attempt({ method: 'PIX', expiresAt: after(now, HOUR) }),
    await attempt({ method: 'BOLETO', dueDate: dateIn(after(now, 3 * DAY), 'UTC') }),
  ];
  for (const [payment] of open) await adapter.cancel(payment);
  await adapter.listPayments?.({ since: now, until: now });
}
