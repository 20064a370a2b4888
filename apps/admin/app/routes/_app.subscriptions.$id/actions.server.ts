import { startOfDate } from '@paggo/core/calendar';
import { REFUSAL } from '../../fragments.ts';
import { graphql } from '../../graphql.ts';
import { type ActionArgs, actions, done } from '../../server/actions.server.ts';
import { found } from '../../server/api.server.ts';
import { UnreadableField } from '../../server/submitted-form.server.ts';
import { CANCEL_CATEGORIES } from './texts.ts';

const CANCEL = graphql(
  'mutation CancelSubscription($input: CancelSubscriptionInput!) { cancelSubscription(input: $input) { __typename ...Refusal } }',
  [REFUSAL],
);
const KEEP = graphql(
  'mutation UndoCancellation($input: SubscriptionInput!) { undoCancellation(input: $input) { __typename ...Refusal } }',
  [REFUSAL],
);
const PAUSE = graphql(
  'mutation PauseSubscription($input: PauseSubscriptionInput!) { pauseSubscription(input: $input) { __typename ...Refusal } }',
  [REFUSAL],
);
const RESUME = graphql(
  'mutation ResumeSubscription($input: SubscriptionInput!) { resumeSubscription(input: $input) { __typename ...Refusal } }',
  [REFUSAL],
);
const RETRY = graphql(
  `mutation RetrySubscription($input: RetrySubscriptionInput!) {
    retrySubscription(input: $input) { __typename ...Refusal ... on BillingSubscription { status } }
  }`,
  [REFUSAL],
);
const CHOOSE_CARD = graphql(
  'mutation ChooseSavedCard($input: ChooseSavedCardInput!) { chooseSavedCard(input: $input) { __typename ...Refusal } }',
  [REFUSAL],
);
const SEND_LINK = graphql(
  'mutation SendCardLink($input: SendPortalLinkInput!) { sendPortalLink(input: $input) { __typename ...Refusal } }',
  [REFUSAL],
);
const KEEP_PLAN = graphql(
  'mutation UndoPlanChange($input: SubscriptionInput!) { undoPlanChange(input: $input) { __typename ...Refusal } }',
  [REFUSAL],
);
const TIME_ZONE = graphql('query TimeZone { viewer { merchant { timezone } } }');

function about({ params }: ActionArgs): { subscriptionId: string } {
  return { subscriptionId: found(params.id) };
}

/** The start of the chosen day, where the merchant is. */
async function resumeTimeOf({ api, form }: ActionArgs): Promise<string | null> {
  const day = form.optional('resumeAt');
  if (!day) return null;
  if (!/^2\d{3}-\d\d-\d\d$/.test(day) || new Date(day).toJSON()?.slice(0, 10) !== day)
    throw new UnreadableField('resumeAt', 'Choose a time in the future.');
  const { viewer } = await api(TIME_ZONE, {});
  return startOfDate(day, viewer.merchant.timezone).toISOString();
}

export const subscriptionActions = actions({
  async cancel(args) {
    const { api, form } = args;
    const input = {
      ...about(args),
      immediately: form.text('when') === 'now',
      category: form.choice('category', CANCEL_CATEGORIES),
      reason: form.optional('reason'),
    };
    return done((await api(CANCEL, { input })).cancelSubscription);
  },
  keep: async (args) => done((await args.api(KEEP, { input: about(args) })).undoCancellation),
  async pause(args) {
    const input = { ...about(args), resumeAt: await resumeTimeOf(args) };
    return done((await args.api(PAUSE, { input })).pauseSubscription);
  },
  resume: async (args) => done((await args.api(RESUME, { input: about(args) })).resumeSubscription),
  async retry(args) {
    const input = { ...about(args), idempotencyKey: args.form.text('requestKey') };
    const { retrySubscription: result } = await args.api(RETRY, { input });
    return result.__typename === 'BillingSubscription' ? { result: { status: result.status } } : done(result);
  },
  async changeCard(args) {
    const savedCardId = args.form.optional('savedCardId');
    if (!savedCardId) return done((await args.api(SEND_LINK, { input: about(args) })).sendPortalLink);
    return done((await args.api(CHOOSE_CARD, { input: { ...about(args), savedCardId } })).chooseSavedCard);
  },
  keepPlan: async (args) => done((await args.api(KEEP_PLAN, { input: about(args) })).undoPlanChange),
});
