import { isLayingHistory } from '@paggo/domain/sandbox/demo/lay-history';
import { Merchant } from '../accounts/merchant.ts';
import { builder } from '../builder.ts';

builder.prismaObjectField(Merchant, 'demoHistoryPending', (t) =>
  t.boolean({
    description: 'It is the demo merchant, and its history is still being made.',
    resolve: ({ demo }, _args, { deps }) => demo && isLayingHistory(deps.db),
  }),
);
