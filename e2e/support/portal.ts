import assert from 'node:assert/strict';
import { graphqlClient } from './graphql-client.ts';

/** The sign-in link in the newest message to `email`, once what is due has been sent. */
export async function portalLink(shop, email) {
  await shop.advance();
  const links = (await shop.mail(email)).flatMap(({ text }) => text.match(/http\S+\/my\/enter\S+/) ?? []);
  assert.ok(links.length > 0, `No sign-in link was sent to ${email}.`);
  return links.at(-1);
}

export async function sellerId(shop) {
  return (await shop.api.query('{ viewer { merchant { id } } }')).viewer.merchant.id;
}

async function newLink(shop, email) {
  await shop.visitor.mutate('requestPortalLink', { email, sellerId: await sellerId(shop) });
  return portalLink(shop, email);
}

/** An API client with a buyer's session. */
export async function buyerApi(shop, email) {
  const token = new URL(await newLink(shop, email)).searchParams.get('token');
  const session = await shop.visitor.mutate('redeemPortalLink', { token }, '... on BuyerSignIn { token }');
  return graphqlClient(shop.url, session.token);
}

/** Signs a browser in to the portal, and leaves it on the first page. */
export async function enterPortal(page, shop, email, lang = 'en') {
  const link = new URL(await newLink(shop, email));
  link.searchParams.set('lang', lang);
  await page.goto(link.href);
  await page.getByRole('button').click();
  await page.waitForURL(/\/my\?/);
}
