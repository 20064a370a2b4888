import { graphql } from '../graphql.ts';
import { idInPath, type RouteArgs, requireSignedIn } from '../portal/account.server.ts';
import { homeAfter } from '../portal/outcomes.tsx';
import { notFound, readForm } from '../shell/requests.server.ts';

export { goHome as loader } from '../portal/account.server.ts';

const Keep = graphql(`
  mutation KeepSubscription($input: SubscriptionInput!) {
    result: undoCancellation(input: $input) { __typename ... on ValidationError { code } }
  }
`);
const Resume = graphql(`
  mutation ResumeSubscription($input: SubscriptionInput!) {
    result: resumeSubscription(input: $input) { __typename ... on ValidationError { code } }
  }
`);
const KeepPlan = graphql(`
  mutation KeepPlan($input: SubscriptionInput!) {
    result: undoPlanChange(input: $input) { __typename ... on ValidationError { code } }
  }
`);

/** The buttons of the first page that need no confirmation. */
export async function action(args: RouteArgs): Promise<Response> {
  const { intent } = await readForm(args.request);
  const { account, run } = await requireSignedIn(args);
  const input = { subscriptionId: idInPath(args) };
  switch (intent) {
    case 'keep':
      return homeAfter(account.seller, (await run(Keep, { input })).result, 'kept');
    case 'resume':
      return homeAfter(account.seller, (await run(Resume, { input })).result, 'resumed');
    case 'keepPlan':
      return homeAfter(account.seller, (await run(KeepPlan, { input })).result, 'planKept');
    default:
      throw notFound();
  }
}
