import { graphqlClient } from './graphql-client.ts';
import { newEmail } from './shop.ts';

/** The link in the newest message to this address. */
export async function mailedLink(shop, email) {
  return new URL(/http\S+token=\w+/.exec((await shop.mail(email)).at(-1).text)[0]);
}

/** Invites someone and accepts for them. Gives a user that `signIn` takes, with an `api` of their own. */
export async function joinTeam(shop, role) {
  const user = { email: newEmail('user'), password: 'another long password' };
  await shop.api.mutate('inviteUser', { email: user.email, role });
  const link = await mailedLink(shop, user.email);
  const { token } = await shop.visitor.mutate(
    'acceptInvitation',
    { token: link.searchParams.get('token'), name: 'Test User', password: user.password },
    '... on SignIn { token }',
  );
  const api = graphqlClient(shop.url, token);
  return { ...user, api, id: (await api.query('{ viewer { user { id } } }')).viewer.user.id };
}
