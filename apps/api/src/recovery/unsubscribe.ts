import { id } from '@paggo/domain/platform/input';
import { unsubscribe } from '@paggo/domain/recovery/recipients';
import { builder } from '../builder.ts';
import { Seller } from '../checkout/seller.ts';
import { refusals } from '../types/errors.ts';

const key = { required: true, description: 'The last part of an unsubscribe link.' } as const;

builder.prismaObject('RecoveryRecipient', {
  description: 'A mailbox that a seller has reminded of a checkout.',
  fields: (t) => ({
    seller: t.field({
      type: Seller,
      description: 'Who wrote.',
      select: { merchant: true },
      resolve: ({ merchant }) => merchant,
    }),
    unsubscribed: t.boolean({
      description: 'It gets no more reminders from this seller.',
      resolve: ({ unsubscribedAt }) => unsubscribedAt !== null,
    }),
  }),
});

const UnsubscribeInput = builder.inputType('UnsubscribeFromRecoveryInput', {
  fields: (t) => ({ key: t.string(key) }),
});

builder.queryField('recoveryRecipient', (t) =>
  t.prismaField({
    description: 'Public. The mailbox behind an unsubscribe link.',
    type: 'RecoveryRecipient',
    nullable: true,
    args: { key: t.arg.string(key) },
    resolve: (query, _root, { key }, { deps }) =>
      id.safeParse(key).success
        ? deps.db.recoveryRecipient.findUnique({ ...query, where: { id: key } })
        : null,
  }),
);

builder.mutationField('unsubscribeFromRecovery', (t) =>
  t.prismaField({
    description: "Public. Stops one seller's cart reminders for good. Receipts and billing notices go on.",
    type: 'RecoveryRecipient',
    errors: refusals,
    args: { input: t.arg({ type: UnsubscribeInput, required: true }) },
    resolve: async (query, _root, { input }, { deps }) =>
      deps.db.recoveryRecipient.findUniqueOrThrow({
        ...query,
        where: { id: await unsubscribe(deps, input) },
      }),
  }),
);
