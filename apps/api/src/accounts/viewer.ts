import type { MerchantActor } from '@paggo/domain/accounts/actor';
import { openSessionsOf } from '@paggo/domain/accounts/sessions';
import { builder } from '../builder.ts';
import { Merchant } from './merchant.ts';
import { Session } from './sessions.ts';
import { User } from './user.ts';

const Viewer = builder.objectRef<MerchantActor>('Viewer').implement({
  description: 'The user or API key that is asking.',
  fields: (t) => ({
    merchant: t.expose('merchant', { type: Merchant, description: 'The merchant that it acts for.' }),
    scopes: t.stringList({
      description: 'What it may do, such as `orders:read`.',
      resolve: ({ scopes }) => [...scopes],
    }),
    user: t.field({
      type: User,
      nullable: true,
      description: 'Null for an API key.',
      resolve: (actor) => (actor.kind === 'user' ? actor.user : null),
    }),
    session: t.field({
      type: Session,
      nullable: true,
      description: 'The sign-in of this request. Null for an API key.',
      resolve: (actor, _args, { deps }) =>
        actor.kind === 'user' ? deps.db.accessToken.findUnique({ where: { id: actor.sessionId } }) : null,
    }),
  }),
});

builder.queryFields((t) => ({
  viewer: t.withAuth({ merchant: true }).field({
    description: 'Who is asking.',
    type: Viewer,
    resolve: (_root, _args, { actor }) => actor,
  }),
  sessions: t.prismaConnection(
    {
      authScopes: { user: true },
      description: "The caller's open sign-ins, newest first.",
      type: 'AccessToken',
      cursor: 'id',
      resolve: (query, _root, _args, { deps, actor }) =>
        actor?.kind === 'user'
          ? deps.db.accessToken.findMany({
              ...query,
              where: openSessionsOf(deps, actor.user.id),
              orderBy: { id: 'desc' },
            })
          : [],
    },
    { name: 'SessionConnection', description: 'A page of sessions.' },
    { name: 'SessionEdge' },
  ),
  signUpOpen: t.boolean({
    description: 'Public. Whether anyone may open a merchant account on this installation.',
    resolve: (_root, _args, { deps }) => deps.site.signUpOpen,
  }),
}));
