import { refreshSession, revokeSession } from '@paggo/domain/accounts/sessions';
import { builder } from '../builder.ts';
import { refusals } from '../types/errors.ts';

export const Session = builder.prismaObject('AccessToken', {
  name: 'Session',
  description: "One of a user's sign-ins. Its dates are real time.",
  fields: (t) => ({
    id: t.exposeID('id', { description: 'Its id, which is not its token.' }),
    userAgent: t.exposeString('userAgent', { nullable: true, description: 'The browser that began it.' }),
    current: t.boolean({
      description: 'This request belongs to it.',
      resolve: ({ id }, _args, { actor }) => actor?.kind === 'user' && actor.sessionId === id,
    }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it began.' }),
    expiresAt: t.expose('expiresAt', {
      type: 'DateTime',
      description: 'When it ends, unless it is refreshed.',
    }),
  }),
});

const RevokeSessionInput = builder.inputType('RevokeSessionInput', {
  fields: (t) => ({ id: t.id({ required: true, description: "One of the caller's own sessions." }) }),
});

builder.mutationFields((t) => ({
  refreshSession: t.withAuth({ user: true }).field({
    description:
      "Makes the caller's session last 14 days from now, up to 90 days in all. The token stays the same.",
    type: Session,
    resolve: (_root, _args, { deps, actor }) => refreshSession(deps, actor),
  }),
  signOut: t.withAuth({ user: true }).field({
    description: "Ends the caller's session.",
    type: Session,
    resolve: (_root, _args, { deps, actor }) => revokeSession(deps, actor, { id: actor.sessionId }),
  }),
  revokeSession: t.withAuth({ user: true }).field({
    description: 'Signs one of your browsers out.',
    type: Session,
    errors: refusals,
    args: { input: t.arg({ type: RevokeSessionInput, required: true }) },
    resolve: (_root, { input }, { deps, actor }) => revokeSession(deps, actor, input),
  }),
}));
