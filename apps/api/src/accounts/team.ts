import { ownedBy } from '@paggo/domain/accounts/actor';
import {
  acceptInvitation,
  findInvitation,
  type Invitation,
  inviteUser,
  openInvitations,
  revokeInvitation,
} from '@paggo/domain/accounts/invitations';
import { removeUser, setUserRole } from '@paggo/domain/accounts/team';
import { builder } from '../builder.ts';
import { actorOf } from '../context.ts';
import { refusals } from '../types/errors.ts';
import { SignIn } from './sign-in.ts';
import { RoleEnum, User } from './user.ts';

const InvitationType = builder.objectRef<Invitation>('Invitation').implement({
  description: 'An offer to join a team.',
  fields: (t) => ({
    id: t.exposeID('id', { description: 'Its id, which is not its token.' }),
    email: t.exposeString('email', { description: 'Where it was sent.' }),
    role: t.expose('role', { type: RoleEnum, description: 'What it offers.' }),
    merchantName: t.exposeString('merchantName', { description: 'Whose team it is.' }),
    expiresAt: t.expose('expiresAt', { type: 'DateTime', description: 'In real time.' }),
  }),
});

builder.queryFields((t) => ({
  users: t.prismaConnection(
    {
      authScopes: { can: 'team:read' },
      description: 'The team, oldest first.',
      type: User,
      cursor: 'id',
      resolve: (query, _root, _args, context) =>
        context.deps.db.user.findMany({
          ...query,
          where: { ...ownedBy(actorOf(context)), removedAt: null },
          orderBy: { id: 'asc' },
        }),
    },
    { name: 'UserConnection', description: 'A page of users.' },
    { name: 'UserEdge' },
  ),
  invitations: t.withAuth({ can: 'team:read' }).field({
    description: 'Those that can still be accepted, oldest first.',
    type: [InvitationType],
    resolve: (_root, _args, { deps, actor }) => openInvitations(deps, ownedBy(actor)),
  }),
  invitation: t.field({
    description: 'Public. Null once it is accepted, revoked or expired.',
    type: InvitationType,
    nullable: true,
    args: { token: t.arg.string({ required: true, description: 'From the link.' }) },
    resolve: (_root, { token }, { deps }) => findInvitation(deps, token),
  }),
}));

const USER_ID = { required: true, description: 'A member of the team.' } as const;

const InviteUserInput = builder.inputType('InviteUserInput', {
  fields: (t) => ({
    email: t.string({ required: true, description: 'Where to send the link.' }),
    role: t.field({ type: RoleEnum, required: true, description: 'No more than the caller may do.' }),
  }),
});

const RevokeInvitationInput = builder.inputType('RevokeInvitationInput', {
  fields: (t) => ({ invitationId: t.id({ required: true, description: 'An open invitation.' }) }),
});

const AcceptInvitationInput = builder.inputType('AcceptInvitationInput', {
  fields: (t) => ({
    token: t.string({ required: true, description: 'From the link. It works once, for 7 days.' }),
    name: t.string({ required: true, description: 'Shown to the team.' }),
    password: t.string({ required: true, description: 'From 8 to 200 characters.' }),
  }),
});

const SetUserRoleInput = builder.inputType('SetUserRoleInput', {
  fields: (t) => ({
    userId: t.id(USER_ID),
    role: t.field({ type: RoleEnum, required: true, description: 'It holds from their next request.' }),
  }),
});

const RemoveUserInput = builder.inputType('RemoveUserInput', { fields: (t) => ({ userId: t.id(USER_ID) }) });

builder.mutationFields((t) => ({
  inviteUser: t.withAuth({ can: 'team:write' }).field({
    description: 'Mails an invitation, which replaces any earlier one to that address.',
    type: InvitationType,
    errors: refusals,
    args: { input: t.arg({ type: InviteUserInput, required: true }) },
    resolve: (_root, { input }, { deps, actor }) => inviteUser(deps, actor, input),
  }),
  revokeInvitation: t.withAuth({ can: 'team:write' }).field({
    description: 'Stops an invitation from being accepted.',
    type: InvitationType,
    errors: refusals,
    args: { input: t.arg({ type: RevokeInvitationInput, required: true }) },
    resolve: (_root, { input }, { deps, actor }) => revokeInvitation(deps, actor, input),
  }),
  acceptInvitation: t.field({
    description: 'Public. Joins the team, and begins a session.',
    type: SignIn,
    errors: refusals,
    args: { input: t.arg({ type: AcceptInvitationInput, required: true }) },
    resolve: (_root, { input }, { deps, caller }) => acceptInvitation(deps, input, caller),
  }),
  setUserRole: t.withAuth({ can: 'team:write' }).field({
    description: "Changes a user's role. One owner must remain.",
    type: User,
    errors: refusals,
    args: { input: t.arg({ type: SetUserRoleInput, required: true }) },
    resolve: (_root, { input }, { deps, actor }) => setUserRole(deps, actor, input),
  }),
  removeUser: t.withAuth({ can: 'team:write' }).field({
    description: "Ends a user's access, sessions and invitations at once. One owner must remain.",
    type: User,
    errors: refusals,
    args: { input: t.arg({ type: RemoveUserInput, required: true }) },
    resolve: (_root, { input }, { deps, actor }) => removeUser(deps, actor, input),
  }),
}));
