import type { LoaderFunctionArgs } from '@remix-run/node';
import { useLoaderData } from '@remix-run/react';
import type { ResultOf } from 'gql.tada';
import { Pencil, Trash2, UserPlus } from 'lucide-react';
import type { ReactNode } from 'react';
import { Badge } from '../../components/badge.tsx';
import { Button } from '../../components/button.tsx';
import { Can } from '../../components/can.tsx';
import { Card } from '../../components/card.tsx';
import { ConfirmDialog } from '../../components/dialog.tsx';
import { Table } from '../../components/table.tsx';
import { ChoicesField, TextField } from '../../forms/fields.tsx';
import { PAGE, REFUSAL } from '../../fragments.ts';
import { graphql } from '../../graphql.ts';
import { common } from '../../language/common.ts';
import { useFormat } from '../../language/format.ts';
import { useTexts } from '../../language/texts.ts';
import { actions, done } from '../../server/actions.server.ts';
import { readAddress } from '../../server/address.server.ts';
import { apiFor, found } from '../../server/api.server.ts';
import { texts } from './texts.ts';

const ROLES = ['OWNER', 'STAFF', 'READ_ONLY'] as const;

const TEAM = graphql(
  `query Team($first: Int, $after: String, $last: Int, $before: String) {
    users(first: $first, after: $after, last: $last, before: $before) {
      nodes { id name email role totpEnabled }
      pageInfo { ...Page }
    }
    invitations { id email role expiresAt }
  }`,
  [PAGE],
);
const INVITE = graphql(
  'mutation InviteUser($input: InviteUserInput!) { inviteUser(input: $input) { __typename ...Refusal } }',
  [REFUSAL],
);
const REVOKE = graphql(
  'mutation RevokeInvitation($id: ID!) { revokeInvitation(input: { invitationId: $id }) { __typename ...Refusal } }',
  [REFUSAL],
);
const SET_ROLE = graphql(
  'mutation SetUserRole($input: SetUserRoleInput!) { setUserRole(input: $input) { __typename ...Refusal } }',
  [REFUSAL],
);
const REMOVE = graphql(
  'mutation RemoveUser($id: ID!) { removeUser(input: { userId: $id }) { __typename ...Refusal } }',
  [REFUSAL],
);

type Data = ResultOf<typeof TEAM>;

export function loader(args: LoaderFunctionArgs): Promise<Data> {
  return apiFor(args)(TEAM, readAddress(args.request, 50).page);
}

export const action = actions({
  async invite({ api, form }) {
    const input = { email: form.text('email'), role: found(form.choice('role', ROLES)) };
    return done((await api(INVITE, { input })).inviteUser);
  },
  async setRole({ api, form }) {
    const input = { userId: form.text('id'), role: found(form.choice('role', ROLES)) };
    return done((await api(SET_ROLE, { input })).setUserRole);
  },
  revoke: async ({ api, form }) => done((await api(REVOKE, { id: form.text('id') })).revokeInvitation),
  remove: async ({ api, form }) => done((await api(REMOVE, { id: form.text('id') })).removeUser),
});

function RoleField({ chosen }: { chosen: string }): ReactNode {
  const t = useTexts(texts);
  const { roles } = useTexts(common);
  const options = ROLES.map((value) => ({ value, label: roles[value], hint: t.roleHints[value] }));
  return <ChoicesField name="role" label={t.role} type="radio" options={options} defaultValues={[chosen]} />;
}

function UserActions({ id, name, role }: Data['users']['nodes'][number]): ReactNode {
  const t = useTexts(texts);
  const shared = useTexts(common);
  const form = { values: { id }, refusals: t.refusals };
  return (
    <Can scope="team:write">
      <div className="row">
        <ConfirmDialog
          {...form}
          intent="setRole"
          title={t.changeRole(name)}
          trigger={<Button variant="ghost" small icon={Pencil} aria-label={t.changeRole(name)} />}
          confirm={shared.save}
          success={shared.saved}
        >
          <RoleField chosen={role} />
        </ConfirmDialog>
        <ConfirmDialog
          {...form}
          intent="remove"
          title={t.remove(name)}
          description={t.removeHint}
          trigger={<Button variant="ghost" small icon={Trash2} aria-label={t.remove(name)} />}
          confirm={shared.remove}
          danger
        />
      </div>
    </Can>
  );
}

function Invitations({ invitations }: Pick<Data, 'invitations'>): ReactNode {
  const t = useTexts(texts);
  const { roles, actions } = useTexts(common);
  const format = useFormat();
  return (
    <Card title={t.invitations} flush>
      <Table
        label={t.invitations}
        rows={invitations}
        rowKey={({ id }) => id}
        columns={[
          { header: t.email, cell: ({ email }) => <span className="anywhere">{email}</span> },
          { header: t.role, cell: ({ role }) => roles[role] },
          { header: t.expires, hideOnPhone: true, cell: ({ expiresAt }) => format.date(expiresAt) },
          {
            header: actions,
            hideHeader: true,
            align: 'end',
            cell: ({ id, email }) => (
              <Can scope="team:write">
                <ConfirmDialog
                  intent="revoke"
                  values={{ id }}
                  title={t.revoke}
                  description={t.revokeHint(email)}
                  trigger={<Button variant="ghost" small icon={Trash2} aria-label={t.revoke} />}
                  confirm={t.revoke}
                  danger
                />
              </Can>
            ),
          },
        ]}
      />
    </Card>
  );
}

export default function Team(): ReactNode {
  const t = useTexts(texts);
  const shared = useTexts(common);
  const { users, invitations } = useLoaderData<typeof loader>();
  const invite = (
    <Can scope="team:write">
      <ConfirmDialog
        intent="invite"
        title={t.invite}
        description={t.inviteHint}
        trigger={
          <Button variant="primary" icon={UserPlus}>
            {t.invite}
          </Button>
        }
        confirm={t.send}
        success={t.sent}
        refusals={t.refusals}
      >
        <TextField name="email" label={t.email} type="email" autoComplete="off" required />
        <RoleField chosen="STAFF" />
      </ConfirmDialog>
    </Can>
  );
  return (
    <>
      <Card title={t.members} actions={invite} flush>
        <Table
          label={t.members}
          rows={users.nodes}
          rowKey={({ id }) => id}
          pageInfo={users.pageInfo}
          columns={[
            {
              header: t.name,
              cell: ({ name, email }) => (
                <span className="anywhere">
                  {name}
                  <small>{email}</small>
                </span>
              ),
            },
            { header: t.role, cell: ({ role }) => shared.roles[role] },
            {
              header: t.secondFactor,
              hideOnPhone: true,
              cell: ({ totpEnabled }) => (
                <Badge tone={totpEnabled ? 'good' : 'neutral'}>{totpEnabled ? t.on : t.off}</Badge>
              ),
            },
            {
              header: shared.actions,
              hideHeader: true,
              align: 'end',
              cell: (user) => <UserActions {...user} />,
            },
          ]}
        />
      </Card>
      {invitations.length > 0 && <Invitations invitations={invitations} />}
    </>
  );
}
