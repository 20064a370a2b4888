import { createHmac } from 'node:crypto';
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

/** RFC 6238, written apart from the library that the server uses. */
export function totpCode(secret, step) {
  const bits = [...secret].map((c) =>
    'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567'.indexOf(c).toString(2).padStart(5, '0'),
  );
  const key = Buffer.from(
    bits
      .join('')
      .match(/.{8}/g)
      .map((byte) => Number.parseInt(byte, 2)),
  );
  const digest = createHmac('sha1', key).update(step.toString(16).padStart(16, '0'), 'hex').digest();
  return String((digest.readUInt32BE(digest[19] & 15) & 0x7fffffff) % 1e6).padStart(6, '0');
}
