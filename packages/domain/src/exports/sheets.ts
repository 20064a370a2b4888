import { formatDocument } from '@paggo/core/buyer/document';
import type { Customer, Db, MoneyMovementKind, Prisma } from '@paggo/db';
import { buyerOf } from '../customers/buyer.ts';
import { purchaseCount, SPENDING, totalSpent } from '../customers/spending.ts';
import { batchesOfIds, type Listing, NEWEST_FIRST } from '../lists/page-of-ids.ts';
import { payingPayment } from '../orders/order-file.ts';
import { type Column, money, type Sheet, sheetOf } from './columns.ts';

async function* rowsOf<Row>(
  db: Db,
  listing: Listing,
  read: (batch: { where: { id: { in: string[] } }; orderBy: typeof NEWEST_FIRST }) => Promise<Row[]>,
): AsyncGenerator<Row[]> {
  for await (const ids of batchesOfIds(db, listing))
    yield read({ where: { id: { in: ids } }, orderBy: NEWEST_FIRST });
}

const PERSON = { select: { name: true, email: true, document: true, phone: true } };
type Person = Pick<Customer, keyof typeof PERSON.select>;

function personColumns<Row>(personOf: (row: Row) => Person): Column<Row>[] {
  return [
    ['name', 'Name', 'Nome', (row) => personOf(row).name],
    ['email', 'E-mail', 'E-mail', (row) => personOf(row).email],
    ['document', 'CPF or CNPJ', 'CPF ou CNPJ', (row) => formatDocument(personOf(row).document ?? '') || null],
    ['phone', 'Phone', 'Telefone', (row) => personOf(row).phone],
  ];
}

const ORDER = {
  omit: { buyer: true, terms: true, consentText: true },
  include: {
    customer: PERSON,
    coupon: { select: { code: true } },
    lines: { select: { description: true }, orderBy: { position: 'asc' } },
    payments: { select: { status: true, surplus: true, gatewayId: true, installments: true } },
    moneyMovements: { select: { kind: true, amount: true } },
  },
} satisfies Prisma.OrderDefaultArgs;
type OrderRow = Prisma.OrderGetPayload<typeof ORDER>;

function moved(...kinds: MoneyMovementKind[]): Column<OrderRow>[3] {
  return (order) => {
    const movements = order.moneyMovements.filter(({ kind }) => kinds.includes(kind));
    return money(
      movements.reduce((sum, { amount }) => sum + amount, 0n),
      order,
    );
  };
}

// No file starts with "ID": Excel would take it for another format.
const ORDER_COLUMNS: Column<OrderRow>[] = [
  ['id', 'Order', 'Pedido', (order) => order.id],
  ['createdAt', 'Created', 'Criado em', (order) => order.createdAt],
  ['paidAt', 'Paid', 'Pago em', (order) => order.paidAt],
  ['status', 'Status', 'Status', (order) => order.status],
  ['kind', 'Kind', 'Tipo', (order) => order.kind],
  ['items', 'Items', 'Itens', ({ lines }) => lines.map(({ description }) => description).join(' + ')],
  ['customerId', 'Customer', 'Cliente', (order) => order.customerId],
  ...personColumns<OrderRow>((order) => order.customer),
  ['country', 'Country', 'País', (order) => order.country],
  ['currency', 'Currency', 'Moeda', (order) => order.currency],
  ['subtotal', 'Subtotal', 'Subtotal', (order) => money(order.subtotal, order)],
  ['discount', 'Discount', 'Desconto', (order) => money(-order.discount, order)],
  ['total', 'Total', 'Total', (order) => money(order.total, order)],
  ['received', 'Received', 'Recebido', moved('PAYMENT')],
  ['refunded', 'Refunded', 'Reembolsado', moved('REFUND')],
  ['chargedBack', 'Charged back', 'Chargeback', moved('CHARGEBACK', 'CHARGEBACK_REVERSAL')],
  ['net', 'Net', 'Líquido', moved('PAYMENT', 'REFUND', 'CHARGEBACK', 'CHARGEBACK_REVERSAL')],
  ['coupon', 'Coupon', 'Cupom', (order) => order.coupon?.code],
  ['method', 'Method', 'Forma de pagamento', (order) => order.method],
  ['installments', 'Instalments', 'Parcelas', (order) => payingPayment(order)?.installments],
  ['gateway', 'Gateway', 'Gateway', (order) => order.gateway],
  ['gatewayId', 'Id at the gateway', 'Id no gateway', (order) => payingPayment(order)?.gatewayId],
  ['subscriptionId', 'Subscription', 'Assinatura', (order) => order.subscriptionId],
  ['cycle', 'Cycle', 'Ciclo', (order) => order.cycle],
  ['utmSource', 'utm_source', 'utm_source', (order) => order.utmSource],
  ['utmMedium', 'utm_medium', 'utm_medium', (order) => order.utmMedium],
  ['utmCampaign', 'utm_campaign', 'utm_campaign', (order) => order.utmCampaign],
];

export function orderSheet(db: Db, listing: Listing): Sheet {
  return sheetOf(
    ORDER_COLUMNS,
    rowsOf(db, listing, (batch) => db.order.findMany({ ...batch, ...ORDER })),
  );
}

const SUBSCRIPTION = {
  include: {
    customer: PERSON,
    product: { select: { name: true } },
    cancelRequests: { where: { outcome: 'CANCELLED' }, select: { category: true } },
  },
} satisfies Prisma.SubscriptionDefaultArgs;
type SubscriptionRow = Prisma.SubscriptionGetPayload<typeof SUBSCRIPTION>;

const SUBSCRIPTION_COLUMNS: Column<SubscriptionRow>[] = [
  ['id', 'Subscription', 'Assinatura', (row) => row.id],
  ['createdAt', 'Started', 'Início', (row) => row.createdAt],
  ['status', 'Status', 'Status', (row) => row.status],
  ['product', 'Plan', 'Plano', (row) => row.product.name],
  ['customerId', 'Customer', 'Cliente', (row) => row.customerId],
  ...personColumns<SubscriptionRow>((row) => row.customer),
  ['currency', 'Currency', 'Moeda', (row) => row.currency],
  ['price', 'Price', 'Preço', (row) => money(row.price, row)],
  ['mrr', 'MRR', 'MRR', (row) => money(row.mrr, row)],
  ['cycle', 'Cycle', 'Ciclo', (row) => row.cycle],
  ['interval', 'Interval', 'Intervalo', (row) => row.interval],
  ['paidCycles', 'Paid cycles', 'Ciclos pagos', (row) => row.paidCycles],
  ['method', 'Method', 'Forma de pagamento', (row) => row.method],
  ['periodEnd', 'Period ends', 'Fim do período', (row) => row.periodEnd],
  ['nextBillingAt', 'Next charge', 'Próxima cobrança', (row) => row.nextBillingAt],
  ['cancelAtPeriodEnd', 'Ends with its period', 'Termina com o período', (row) => row.cancelAtPeriodEnd],
  ['endedAt', 'Ended', 'Encerrada em', (row) => row.endedAt],
  ['cancelCause', 'Cancelled by', 'Cancelada por', (row) => row.cancelCause],
  ['cancelCategory', 'Reason', 'Motivo', (row) => row.cancelRequests[0]?.category],
  ['cancelReason', 'Comment', 'Comentário', (row) => row.cancelReason],
];

export function subscriptionSheet(db: Db, listing: Listing): Sheet {
  return sheetOf(
    SUBSCRIPTION_COLUMNS,
    rowsOf(db, listing, (batch) => db.subscription.findMany({ ...batch, ...SUBSCRIPTION })),
  );
}

type CustomerRow = Prisma.CustomerGetPayload<{ include: typeof SPENDING }>;

function addressPart(
  part: 'street' | 'number' | 'complement' | 'district' | 'city' | 'state' | 'postalCode',
) {
  return (customer: CustomerRow): string | null | undefined => buyerOf(customer).address?.[part];
}

/** Currencies are never added, so each one that the merchant sells in has a column. */
function customerColumns(currencies: string[]): Column<CustomerRow>[] {
  const spent = currencies.map(
    (currency): Column<CustomerRow> => [
      `spent${currency}`,
      `Spent (${currency})`,
      `Gasto (${currency})`,
      (row) => totalSpent(row).find((total) => total.currency === currency) ?? { amount: 0, currency },
    ],
  );
  return [
    ['id', 'Customer', 'Cliente', (row) => row.id],
    ['createdAt', 'Since', 'Desde', (row) => row.createdAt],
    ...personColumns<CustomerRow>((row) => row),
    ['street', 'Street', 'Rua', addressPart('street')],
    ['number', 'Number', 'Número', addressPart('number')],
    ['complement', 'Complement', 'Complemento', addressPart('complement')],
    ['district', 'District', 'Bairro', addressPart('district')],
    ['city', 'City', 'Cidade', addressPart('city')],
    ['state', 'State', 'Estado', addressPart('state')],
    ['postalCode', 'Postal code', 'CEP', addressPart('postalCode')],
    ['country', 'Country', 'País', (row) => row.country],
    ['locale', 'Language', 'Idioma', (row) => row.locale],
    ['purchases', 'Purchases', 'Compras', purchaseCount],
    ...spent,
  ];
}

export async function customerSheet(db: Db, listing: Listing): Promise<Sheet> {
  const sold = await db.order.groupBy({
    by: ['currency'],
    where: { merchantId: listing.merchantId },
    orderBy: { currency: 'asc' },
  });
  return sheetOf(
    customerColumns(sold.map(({ currency }) => currency)),
    rowsOf(db, listing, (batch) => db.customer.findMany({ ...batch, include: SPENDING })),
  );
}
