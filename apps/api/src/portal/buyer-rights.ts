import { merchantNow } from '@paggo/domain/platform/clock';
import { type DataExport, exportCustomerData } from '@paggo/domain/portal/export-customer-data';
import { type Withdrawal, withdrawalOf, withdrawFromPurchase } from '@paggo/domain/portal/withdraw';
import { builder } from '../builder.ts';
import { actorOf } from '../context.ts';
import { Order } from '../orders/order.ts';
import { refusals } from '../types/errors.ts';
import { Money } from '../types/money.ts';

const WithdrawalType = builder.objectRef<Withdrawal>('Withdrawal').implement({
  description: "A buyer's standing right to undo a purchase.",
  fields: (t) => ({
    until: t.expose('until', { type: 'DateTime', description: 'The first instant at which it is too late.' }),
    refund: t.expose('refund', {
      type: Money,
      description: 'What would go back: all that the purchase and its subscription have cost so far.',
    }),
  }),
});

builder.prismaObjectFields(Order, (t) => ({
  withdrawal: t.field({
    type: WithdrawalType,
    nullable: true,
    authScopes: { $any: { can: 'orders:read', buyer: true } },
    description: 'Null unless this is a purchase within its guarantee, with something to refund.',
    resolve: (order, _args, context) =>
      withdrawalOf(context.deps.db, order, merchantNow(context.deps, actorOf(context).merchant)),
  }),
  withdrawnAt: t.expose('withdrawnAt', {
    type: 'DateTime',
    nullable: true,
    description: 'When its buyer withdrew. The money is back once `refunded` says so.',
  }),
}));

const CustomerDataExport = builder.objectRef<DataExport>('CustomerDataExport').implement({
  description: 'All that a merchant holds about one person, as a file.',
  fields: (t) => ({
    fileName: t.exposeString('fileName', { description: 'A name to save it under.' }),
    json: t.exposeString('json', { description: 'Its text.' }),
  }),
});

const WithdrawFromPurchaseInput = builder.inputType('WithdrawFromPurchaseInput', {
  fields: (t) => ({
    orderId: t.id({ required: true, description: 'An order that has a `withdrawal`.' }),
    reason: t.string({ description: 'None is needed.' }),
  }),
});

const ExportCustomerDataInput = builder.inputType('ExportCustomerDataInput', {
  fields: (t) => ({ customerId: t.id({ description: 'A buyer can leave it out.' }) }),
});

builder.mutationFields((t) => ({
  withdrawFromPurchase: t.withAuth({ buyer: true }).prismaField({
    description:
      'For a buyer, within the guarantee. Refunds the purchase and ends its subscription now. A repeat refunds nothing more.',
    type: 'Order',
    errors: refusals,
    args: { input: t.arg({ type: WithdrawFromPurchaseInput, required: true }) },
    resolve: async (query, _root, { input }, { deps, actor }) =>
      deps.db.order.findUniqueOrThrow({
        ...query,
        where: { id: await withdrawFromPurchase(deps, actor, input) },
      }),
  }),
  exportCustomerData: t.withAuth({ $any: { can: 'customers:write', buyer: true } }).field({
    description:
      "A customer's details, cards, subscriptions, orders and checkouts, and who they were shared with.",
    type: CustomerDataExport,
    errors: refusals,
    args: { input: t.arg({ type: ExportCustomerDataInput, required: true }) },
    resolve: (_root, { input }, { deps, actor }) => exportCustomerData(deps, actor, input),
  }),
}));
