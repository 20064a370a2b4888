import type { Account } from '../../accounts/account.ts';
import { type Charge, type Dispute, isChargedBack, isFullyRefunded } from '../../accounts/charge.ts';
import { addDays, brasiliaDate, brasiliaTime } from '../../brazil/calendar.ts';
import { documentUrl } from '../../brazil/documents.ts';
import type { Card } from '../../cards/card.ts';
import type { Call } from '../../wire/call.ts';
import { paging } from './params.ts';
import { installmentAmounts, type Sale } from './records.ts';

const DISPUTE_STATUSES = { open: 'REQUESTED', lost: 'DISPUTE_LOST', won: 'REVERSED' };

export function localTime(time: number): string {
  return brasiliaTime(time).slice(0, 19).replace('T', ' ');
}

export function listView(call: Call, items: object[]): object {
  const { offset, limit } = call.parse(paging, call.request.query);
  const data = items.slice(offset, offset + limit);
  return {
    object: 'list',
    hasMore: offset + limit < items.length,
    totalCount: items.length,
    limit,
    offset,
    data,
  };
}

export function cardView(card: Card, token: string | undefined): object {
  return { creditCardNumber: card.last4, creditCardBrand: card.brand.toUpperCase(), creditCardToken: token };
}

function statusOf(account: Account, sale: Sale, charge: Charge | undefined): string {
  if (charge?.status !== 'paid') return brasiliaDate(account.now()) > sale.dueDate ? 'OVERDUE' : 'PENDING';
  if (isFullyRefunded(charge) || charge.dispute?.status === 'lost') return 'REFUNDED';
  if (isChargedBack(charge)) return 'CHARGEBACK_REQUESTED';
  return charge.card ? 'CONFIRMED' : 'RECEIVED';
}

/** Each refund's share of the cents from `start` to `end`. Refunds use up the instalments in order. */
export function refundViews(charge: Charge | undefined, start: number, end: number): object[] {
  let before = 0;
  return (charge?.refunds ?? []).flatMap(({ amount, createdAt, notes }) => {
    const share = Math.min(before + amount, end) - Math.max(before, start);
    before += amount;
    const description = notes.description ?? null;
    return share > 0
      ? [{ dateCreated: localTime(createdAt), status: 'DONE', value: share / 100, description }]
      : [];
  });
}

export function chargebackView(sale: Sale, dispute: Dispute): object {
  const disputeStartDate = brasiliaDate(dispute.createdAt);
  return {
    id: dispute.id,
    payment: sale.id,
    installment: sale.installmentId ?? null,
    status: DISPUTE_STATUSES[dispute.status],
    reason: 'FRAUD',
    value: sale.amount / 100,
    disputeStartDate,
    deadlineToSendDisputeDocuments: addDays(disputeStartDate, 7),
  };
}

export interface PaymentView extends Record<string, unknown> {
  id: string;
  refunds: object[] | null;
}

export function paymentView(account: Account, sale: Sale, id: string = sale.id): PaymentView {
  const charge = account.ledger.get(sale.chargeId);
  const place = sale.paymentIds.indexOf(id);
  const [first = 0, ...others] = installmentAmounts(sale);
  const amount = others[place - 1] ?? first;
  const refunds = refundViews(charge, place * first, place * first + amount);
  const paidOn = charge?.paidAt ? brasiliaDate(charge.paidAt) : null;
  return {
    object: 'payment',
    id,
    dateCreated: brasiliaDate(sale.createdAt),
    customer: sale.customer,
    installment: sale.installmentId,
    installmentNumber: sale.installmentId ? place + 1 : null,
    value: amount / 100,
    netValue: Math.round(amount * 0.97) / 100,
    description: sale.description ?? null,
    billingType: sale.billingType,
    status: statusOf(account, sale, charge),
    dueDate: addDays(sale.dueDate, 30 * place),
    confirmedDate: paidOn ?? undefined,
    clientPaymentDate: paidOn,
    paymentDate: charge?.card ? null : paidOn,
    creditCard: charge?.card && cardView(charge.card, sale.cardToken),
    invoiceUrl: `${account.origin}/asaas/i/${id.slice(4)}`,
    bankSlipUrl: charge?.method === 'BOLETO' ? documentUrl(account, charge, 'boleto.pdf') : null,
    externalReference: sale.externalReference ?? null,
    deleted: sale.deleted ?? false,
    chargeback: charge?.dispute && chargebackView(sale, charge.dispute),
    refunds: refunds.length > 0 ? refunds : null,
  };
}

export function paymentViews(account: Account, sale: Sale): PaymentView[] {
  return sale.paymentIds.map((id) => paymentView(account, sale, id));
}

export function installmentView(account: Account, sale: Sale): object {
  const refunds = refundViews(account.ledger.get(sale.chargeId), 0, sale.amount);
  return {
    object: 'installment',
    id: sale.installmentId,
    value: sale.amount / 100,
    installmentCount: sale.paymentIds.length,
    billingType: sale.billingType,
    customer: sale.customer,
    deleted: sale.deleted ?? false,
    refunds: refunds.length > 0 ? refunds : null,
  };
}
