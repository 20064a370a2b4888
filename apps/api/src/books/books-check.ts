import {
  type BooksReport,
  checkBooksOnRequest,
  type Finding,
  LISTED_PER_RULE,
  latestBooksReport,
} from '@paggo/domain/books/check-books';
import type { BooksRule } from '@paggo/domain/books/rules';
import { builder } from '../builder.ts';
import { refusals } from '../types/errors.ts';

const RULES: Record<BooksRule, { description: string }> = {
  PAID_TWICE: { description: 'An order took money twice, and nothing is returning it.' },
  WRONG_AMOUNT: { description: "An order's total, its lines and the money taken differ." },
  REFUND_ABOVE_PAYMENT: { description: "An order's refunds exceed their payment." },
  MOVEMENTS_DO_NOT_SUM: {
    description: "An order's movements differ from its payments, refunds and disputes.",
  },
  MRR_DOES_NOT_SUM: { description: "A subscription's MRR differs from its movements." },
  CYCLE_BILLED_TWICE: { description: 'A subscription has more paid orders than cycles.' },
  CYCLE_SKIPPED: { description: 'A cycle of a subscription was not billed.' },
  COUPON_OVER_LIMIT: { description: "A coupon's uses exceed its limit, or differ from its counter." },
  STUCK_PAYMENT: { description: "An order's payment or refund has had no outcome or look-up for an hour." },
  STUCK_EVENT: { description: 'An event has waited 15 minutes for a worker.' },
  WORKFLOW_MISSING: { description: 'A live subscription had no workflow. The check restarted it.' },
};
const Rule = builder.enumType('BooksRule', { description: 'What the books check looks for.', values: RULES });

const BooksFinding = builder.objectRef<Finding>('BooksFinding').implement({
  description: 'A record that breaks a rule.',
  fields: (t) => ({
    rule: t.expose('rule', { type: Rule, description: 'The rule that it breaks.' }),
    recordId: t.exposeID('recordId', { description: 'The order, subscription, coupon or event.' }),
    detail: t.exposeString('detail', { description: 'What was seen, with amounts in minor units.' }),
  }),
});

const BooksCheck = builder.objectRef<BooksReport>('BooksCheck').implement({
  description: "A check that the merchant's records agree with each other. It runs every six hours.",
  fields: (t) => ({
    checkedAt: t.expose('checkedAt', { type: 'DateTime', description: 'When it began, in real time.' }),
    findings: t.expose('findings', {
      type: [BooksFinding],
      description: `At most ${LISTED_PER_RULE} for each rule. Empty when the books are in order.`,
    }),
    workflowsChecked: t.exposeBoolean('workflowsChecked', {
      description: 'False if Temporal did not answer.',
    }),
  }),
});

builder.queryField('booksCheck', (t) =>
  t.withAuth({ can: 'reports:read' }).field({
    description: 'The latest check of the books. Null before the first.',
    type: BooksCheck,
    nullable: true,
    resolve: (_root, _args, { deps, actor }) => latestBooksReport(deps, actor.merchant.id),
  }),
);

builder.mutationField('checkBooks', (t) =>
  t.withAuth({ can: 'orders:write' }).field({
    description: 'Checks the books now, and restarts any workflow that a live subscription lacks.',
    type: BooksCheck,
    errors: refusals,
    resolve: (_root, _args, { deps, actor }) => checkBooksOnRequest(deps, actor.merchant),
  }),
);
