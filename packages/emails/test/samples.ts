import { DUNNING_TONES, type Email, type Envelope } from '../src/index.ts';

export const brl = (amount: number) => ({ amount, currency: 'BRL' });

export const envelope: Envelope = {
  locale: 'en',
  timezone: 'America/Sao_Paulo',
  recipientName: 'Test Buyer',
  brand: {
    name: 'Example Studio',
    accentColor: '#6C5CE7',
    logoUrl: null,
    supportEmail: 'help@example.com',
    legalLine: 'Example Studio Ltda · CNPJ 11.222.333/0001-81',
  },
};

// Still 31 January in São Paulo.
const at = new Date('2031-02-01T01:30Z');
const amount = brl(4990);
const productName = 'Design Club';
const orderId = 'ord_7Kq2mXw9TbR4';
const url = 'https://pay.example.com/open?token=a&b=c';
const payUrl = 'https://pay.example.com/pay/1';
const manageUrl = 'https://pay.example.com/my';
const accessUrl = 'https://members.example.com/';
const nextCharge = { amount: brl(9900), at: new Date('2031-02-28T15:00Z') };

export const receipt: Email<'receipt'> = {
  template: 'receipt',
  orderId,
  lines: [
    { description: productName, amount: brl(9900) },
    { description: 'Workbook and templates', amount: brl(1990) },
  ],
  discount: brl(990),
  total: brl(10900),
  paidAt: at,
  method: 'CARD',
  card: { brand: 'visa', last4: '4242' },
  installments: 3,
  accessUrl,
  orderUrl: url,
  subscription: { nextCharge, manageUrl },
};

export const dunning: Email<'dunning'> = {
  template: 'dunning',
  productName,
  amount,
  tone: 'first',
  reason: 'insufficient_funds',
  cancelsAt: at,
  payUrl,
  manageUrl,
  custom: null,
};

export const pix: Email<'paymentInstructions'> = {
  template: 'paymentInstructions',
  productName,
  amount,
  method: 'PIX',
  code: '00020126580014br.gov.bcb.pix0136123e4567-e12b-12d1-a456-4266554400005204000053039865802BR5913Fulano de Tal6008BRASILIA62070503***63041D3D',
  expiresAt: at,
  payUrl,
};

export const boleto: Email = {
  ...pix,
  method: 'BOLETO',
  code: '00190000090123456700400000001172516710000009990',
};

const terms = 'Free for 7 days, then R$49.90 every month from Jan 31, 2031, until you cancel.';

/** Every template, in each variant that changes its wording. */
export const samples: Email[] = [
  receipt,
  pix,
  boleto,
  ...DUNNING_TONES.map((tone) => ({ ...dunning, tone })),
  ...[at, null].flatMap((date): Email[] => [
    { template: 'signUpTerms', productName, terms, trialEndsAt: date, accessUrl, manageUrl },
    { template: 'paused', productName, paidUntil: at, resumesAt: date, manageUrl },
    {
      template: 'planChanged',
      productName,
      startsAt: date,
      terms,
      accessUrl: date ? null : accessUrl,
      manageUrl,
    },
    { template: 'discountGranted', productName, percentOff: 30, cycles: date ? 3 : 1, nextCharge, manageUrl },
    {
      template: 'cardNeeded',
      productName,
      expiring: date && { last4: '4242', month: 3, year: 2031 },
      nextCharge,
      manageUrl,
    },
    { template: 'disputeOpened', orderId, amount, respondBy: date, url },
  ]),
  ...[false, true].flatMap((flag): Email[] => [
    { template: 'refunded', orderId, productName, amount, surplus: flag },
    { template: 'cartRecovery', productName, amount, checkoutUrl: payUrl, unsubscribeUrl: url, second: flag },
    { template: 'gatewayHealth', accountName: 'Stripe Brasil', healthy: flag, url },
    { template: 'paymentNeedsAttention', orderId, amount, why: flag ? 'unknown' : 'refund_impossible', url },
  ]),
  ...(['trial', 'price', 'renewal'] as const).map(
    (reason): Email => ({ template: 'reminder', productName, reason, amount, at, manageUrl }),
  ),
  ...(['BUYER', 'MERCHANT', 'NON_PAYMENT', 'WITHDRAWAL'] as const).map(
    (cause): Email => ({ template: 'cancelled', productName, cause, at }),
  ),
  { template: 'paymentDue', productName, amount, dueAt: at, payUrl },
  { template: 'recovered', productName, amount, nextCharge, manageUrl },
  { template: 'cancelScheduled', productName, endsAt: at, manageUrl },
  { template: 'completed', productName },
  { template: 'portalLink', url, minutes: 15 },
  { template: 'changeCardLink', productName, url, hours: 48 },
  { template: 'withdrawn', orderId, productName, amount, at },
  { template: 'passwordReset', url, minutes: 30 },
  { template: 'invitation', inviterName: 'Test Owner', url },
  { template: 'endpointDisabled', endpointUrl: 'https://example.com/hooks', url },
  { template: 'testMessage' },
];
