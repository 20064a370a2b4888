import { type BuyerSession, leavePortal, redeemPortalLink } from '@paggo/domain/portal/buyer-session';
import { requestPortalLink, sendPortalLink } from '@paggo/domain/portal/portal-links';
import { builder } from '../builder.ts';
import { refusals } from '../types/errors.ts';

const PortalLinkRequest = builder.objectRef<{ email: string }>('PortalLinkRequest').implement({
  description: 'A request for a link into the portal. The link itself is only ever in the e-mail.',
  fields: (t) => ({ email: t.exposeString('email', { description: 'Where it goes, in lower case.' }) }),
});

const BuyerSignIn = builder.objectRef<BuyerSession>('BuyerSignIn').implement({
  description: "A buyer's session with one seller, which has just begun.",
  fields: (t) => ({
    token: t.exposeString('token', { description: 'Send it as `Authorization: Bearer`.' }),
    expiresAt: t.expose('expiresAt', { type: 'DateTime', description: '30 days on, in real time.' }),
    sellerId: t.exposeID('sellerId', { description: 'The merchant whose customer they are.' }),
  }),
});

const RequestPortalLinkInput = builder.inputType('RequestPortalLinkInput', {
  fields: (t) => ({
    email: t.string({ required: true, description: 'The address that they bought with.' }),
    sellerId: t.id({ description: 'Left out, each seller that they have bought from sends its own link.' }),
    locale: t.string({ description: "A language tag. The customer's language by default." }),
    returnPath: t.string({ description: 'The page that the link leads on to, under `/my`, `/c` or `/o`.' }),
  }),
});

const SendPortalLinkInput = builder.inputType('SendPortalLinkInput', {
  description: 'Give one of the two.',
  fields: (t) => ({
    customerId: t.id({ description: "For a link to the portal's first page, which lasts 30 minutes." }),
    subscriptionId: t.id({ description: 'For a link to change its card, which lasts 48 hours.' }),
  }),
});

const RedeemPortalLinkInput = builder.inputType('RedeemPortalLinkInput', {
  fields: (t) => ({ token: t.string({ required: true, description: "The link's `token` parameter." }) }),
});

builder.mutationFields((t) => ({
  requestPortalLink: t.field({
    description:
      "Public. Mails a single-use sign-in link to a buyer. The answer is the same whether or not the address is a customer's.",
    type: PortalLinkRequest,
    errors: refusals,
    args: { input: t.arg({ type: RequestPortalLinkInput, required: true }) },
    resolve: async (_root, { input }, { deps, caller }) => ({
      email: await requestPortalLink(deps, input, caller.ip),
    }),
  }),
  sendPortalLink: t.withAuth({ can: 'customers:write' }).field({
    description: "Mails a customer a single-use link into the portal, or to change a subscription's card.",
    type: PortalLinkRequest,
    errors: refusals,
    args: { input: t.arg({ type: SendPortalLinkInput, required: true }) },
    resolve: async (_root, { input }, { deps, actor }) => ({
      email: await sendPortalLink(deps, actor, input),
    }),
  }),
  redeemPortalLink: t.field({
    description: "Public. Spends an e-mailed link on a buyer's session.",
    type: BuyerSignIn,
    errors: refusals,
    args: { input: t.arg({ type: RedeemPortalLinkInput, required: true }) },
    resolve: (_root, { input }, { deps, caller }) => redeemPortalLink(deps, input, caller.userAgent),
  }),
  leavePortal: t.withAuth({ buyer: true }).boolean({
    description: "Ends the buyer's session that made this request. Always true.",
    resolve: async (_root, _args, { deps, actor }) => {
      await leavePortal(deps, actor);
      return true;
    },
  }),
}));
