import { CancelCause, type Event } from '@paggo/db';
import { z } from 'zod';
import { builder } from '../builder.ts';
import { BillingSubscription, CancelCauseEnum } from '../subscriptions/subscription.ts';
import { Money, moneyOrNull } from '../types/money.ts';
import { Order } from './order.ts';
import { Payment } from './payment.ts';

/** What a timeline tells of an event's data, whatever its type. */
const details = z
  .object({
    paymentId: z.string().nullable(),
    refundId: z.string(),
    toProductId: z.string(),
    amount: z.number(),
    day: z.number(),
    percentOff: z.number().nullable(),
    cause: z.enum(CancelCause),
    at: z.iso.datetime(),
    until: z.iso.datetime(),
    endsAt: z.iso.datetime(),
    cancelsAt: z.iso.datetime(),
    resumesAt: z.iso.datetime().nullable(),
  })
  .partial();

function detailsOf({ data }: Pick<Event, 'data'>): z.output<typeof details> {
  return details.parse(data);
}

builder.prismaObject('Message', {
  name: 'TimelineMessage',
  description: 'An e-mail or SMS that an event called for.',
  fields: (t) => ({
    template: t.exposeString('template', { description: 'Such as `receipt` or `dunningSms`.' }),
    sentAt: t.expose('sentAt', { type: 'DateTime', nullable: true, description: 'Null until it is sent.' }),
    failure: t.exposeString('failure', { nullable: true, description: 'Why the last try failed.' }),
  }),
});

const CURRENCY = { select: { currency: true } } as const;

const TimelineEntry = builder.prismaObject('Event', {
  name: 'TimelineEntry',
  description: 'Something that happened to an order or a subscription.',
  fields: (t) => ({
    id: t.exposeID('id', { description: 'Its id.' }),
    type: t.exposeString('type', { description: 'Such as `payment.declined`. New types may appear.' }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it happened.' }),
    orderId: t.exposeID('orderId', { nullable: true, description: 'The order that it is about.' }),
    payment: t.field({
      type: Payment,
      nullable: true,
      authScopes: { can: 'orders:read' },
      description: 'The attempt that it is about, as that stands now.',
      select: (_args, _context, nested) => ({ order: { select: { payments: nested(true) } } }),
      resolve: (event) => event.order?.payments.find(({ id }) => id === detailsOf(event).paymentId),
    }),
    refundId: t.id({
      nullable: true,
      description: 'The refund that it is about.',
      resolve: (event) => detailsOf(event).refundId,
    }),
    amount: t.field({
      type: Money,
      nullable: true,
      description: 'What was paid, refunded, disputed or announced.',
      select: { order: CURRENCY, subscription: CURRENCY },
      resolve: (event) =>
        moneyOrNull(detailsOf(event).amount ?? null, (event.order ?? event.subscription)?.currency ?? null),
    }),
    until: t.field({
      type: 'DateTime',
      nullable: true,
      description:
        'The date that it looks ahead to: of a charge, of the end of a pause, or of a cancellation.',
      resolve(event) {
        const { at, until, endsAt, cancelsAt, resumesAt } = detailsOf(event);
        const instant = at ?? until ?? endsAt ?? cancelsAt ?? resumesAt;
        return instant ? new Date(instant) : null;
      },
    }),
    dunningDay: t.int({
      nullable: true,
      description: 'For a dunning step: days since the renewal failed.',
      resolve: (event) => detailsOf(event).day,
    }),
    cancelCause: t.field({
      type: CancelCauseEnum,
      nullable: true,
      description: 'For a cancellation.',
      resolve: (event) => detailsOf(event).cause,
    }),
    newProductId: t.id({
      nullable: true,
      description: 'For a change of plan.',
      resolve: (event) => detailsOf(event).toProductId,
    }),
    percentOff: t.int({
      nullable: true,
      description: 'For a retention offer that was taken as a discount.',
      resolve: (event) => detailsOf(event).percentOff,
    }),
    messages: t.relation('messages', {
      description: 'Those that were sent, or that failed.',
      query: { where: { OR: [{ sentAt: { not: null } }, { failure: { not: null } }] } },
    }),
  }),
});

builder.prismaObjectField(Order, 'timeline', (t) =>
  t.relation('events', {
    authScopes: { can: 'orders:read' },
    description: 'Oldest first.',
    query: { orderBy: { position: 'asc' } },
  }),
);

const TimelineConnection = builder.connectionObject(
  { type: TimelineEntry, name: 'TimelineConnection', description: 'A page of a timeline.' },
  { name: 'TimelineEdge' },
);

builder.prismaObjectField(BillingSubscription, 'timeline', (t) =>
  t.relatedConnection(
    'events',
    {
      authScopes: { can: 'subscriptions:read' },
      description: 'Newest first, with what happened to its orders.',
      cursor: 'id',
      query: { orderBy: { position: 'desc' } },
    },
    TimelineConnection,
  ),
);
