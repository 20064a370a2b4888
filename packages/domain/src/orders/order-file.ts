import type { Order, Payment, Prisma } from '@paggo/db';
import type { Change } from '../platform/change.ts';

const ORDER_FILE = {
  payments: { orderBy: { attempt: 'asc' } },
  lines: { orderBy: { position: 'asc' } },
  customer: { include: { gatewayCustomers: true } },
  redemption: true,
} satisfies Prisma.OrderInclude;

/** An order as read under its customer's lock. Whatever writes to it keeps this copy up to date. */
export type OrderFile = Prisma.OrderGetPayload<{ include: typeof ORDER_FILE }>;

/** Orders that count as business. A card change is an order only to share the payment protocol. */
export const LISTED_ORDERS = { kind: { not: 'CARD_CHANGE' } } satisfies Prisma.OrderWhereInput;

/** For callers that hold the customer's lock. */
export function findOrderFile(
  { tx }: Change,
  where: Prisma.OrderWhereUniqueInput,
): Promise<OrderFile | null> {
  return tx.order.findUnique({ where, include: ORDER_FILE });
}

export async function lockOrder(change: Change, orderId: string): Promise<OrderFile> {
  const [locked] = await change.tx.$queryRaw<{ id: string }[]>`
    SELECT id FROM customers WHERE id = (SELECT customer_id FROM orders WHERE id = ${orderId}) FOR NO KEY UPDATE`;
  const order = await findOrderFile(change, { id: orderId, merchantId: change.merchant.id });
  if (!order) throw new Error(`Order ${orderId} does not exist.`);
  // An unpaid order moves to another customer when its buyer corrects their e-mail address.
  return order.customerId === locked?.id ? order : lockOrder(change, orderId);
}

/** Reading a whole row back costs more than writing it. */
function writtenColumns(data: object): Record<string, true> {
  const written = Object.entries(data).filter(([, value]) => value !== undefined);
  return Object.fromEntries(written.map(([name]) => [name, true]));
}

export async function updateOrder(
  { tx }: Change,
  order: Order,
  data: Prisma.OrderUncheckedUpdateManyInput,
): Promise<void> {
  Object.assign(
    order,
    await tx.order.update({ where: { id: order.id }, data, select: writtenColumns(data) }),
  );
}

export async function updatePayment(
  { tx }: Change,
  payment: Payment,
  data: Prisma.PaymentUncheckedUpdateManyInput,
): Promise<void> {
  const select = writtenColumns(data);
  Object.assign(payment, await tx.payment.update({ where: { id: payment.id }, data, select }));
}

export function paymentOf(order: OrderFile, paymentId: string): Payment {
  const payment = order.payments.find(({ id }) => id === paymentId);
  if (!payment) throw new Error(`Payment ${paymentId} is not of order ${order.id}.`);
  return payment;
}

export function payingPayment<Attempt extends Pick<Payment, 'status' | 'surplus'>>(order: {
  payments: Attempt[];
}): Attempt | null {
  return order.payments.find(({ status, surplus }) => status === 'APPROVED' && !surplus) ?? null;
}
