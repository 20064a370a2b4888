import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { Webhook, WebhookVerificationError } from 'standardwebhooks';

const { PAGGO_API_KEY, WEBHOOK_SECRET, PRODUCT_ID } = process.env;
const { PAGGO_URL = 'http://localhost:4600', PORT = 4000, STATE_FILE = 'members.json' } = process.env;
if (!PAGGO_API_KEY || !WEBHOOK_SECRET || !PRODUCT_ID) {
  console.error('Set PAGGO_API_KEY, WEBHOOK_SECRET and PRODUCT_ID. README.md says where to find them.');
  process.exit(1);
}

const EVENTS = `query ($after: String) {
  events(first: 100, after: $after) { nodes { payload } pageInfo { hasNextPage } }
}`;
const ACCESS = `query ($email: String!, $productId: ID!) {
  access(email: $email, productId: $productId) { granted until renews }
}`;

const verifier = new Webhook(WEBHOOK_SECRET);
/** Stands for your database: the last event that was handled, and each member's access. */
const state = existsSync(STATE_FILE)
  ? JSON.parse(readFileSync(STATE_FILE, 'utf8'))
  : { sequence: 0, members: {} };

function save() {
  writeFileSync(`${STATE_FILE}.new`, JSON.stringify(state, null, 2));
  renameSync(`${STATE_FILE}.new`, STATE_FILE);
}

async function ask(query, variables) {
  const response = await fetch(`${PAGGO_URL}/graphql`, {
    method: 'POST',
    headers: { 'content-type': 'application/json', authorization: `Bearer ${PAGGO_API_KEY}` },
    body: JSON.stringify({ query, variables }),
  });
  const { data, errors } = await response.json();
  if (errors) throw new Error(errors[0].message);
  return data;
}

/** An event says who to ask about, and Paggo gives the answer. So no billing rule is repeated here. */
async function refresh(email) {
  const { access } = await ask(ACCESS, { email, productId: PRODUCT_ID });
  if (access.granted !== Object.hasOwn(state.members, email))
    console.log(access.granted ? 'granted' : 'revoked', email);
  if (access.granted) state.members[email] = { endsAt: access.renews ? null : access.until };
  else delete state.members[email];
}

/** Reads on from the last event handled. Webhooks that are lost, repeated or out of order then do no harm. */
async function catchUp() {
  for (let more = true; more; ) {
    const { events } = await ask(EVENTS, { after: String(state.sequence) });
    for (const { payload } of events.nodes) {
      const email = payload.data.customer?.email;
      if (email) await refresh(email);
      state.sequence = payload.sequence;
    }
    save();
    more = events.pageInfo.hasNextPage;
  }
}

let lastTurn = Promise.resolve();
function catchUpInTurn() {
  lastTurn = lastTurn.then(catchUp, catchUp);
  return lastTurn;
}

function isMember(email) {
  if (!Object.hasOwn(state.members, email)) return false;
  const { endsAt } = state.members[email];
  return endsAt === null || new Date() < new Date(endsAt);
}

async function answer(request) {
  const { pathname, searchParams } = new URL(request.url, 'http://localhost');
  if (pathname === '/course') {
    const email = searchParams.get('email')?.toLowerCase();
    return isMember(email) ? [200, 'Welcome to the course.'] : [403, 'This course is for members.'];
  }
  if (pathname !== '/webhooks' || request.method !== 'POST') return [404, 'Not found.'];
  // The signature covers the bytes as they were sent, so verify before parsing.
  verifier.verify(await text(request), request.headers);
  await catchUpInTurn();
  return [200, 'Done.'];
}

function failure(error) {
  if (error instanceof WebhookVerificationError) return [400, error.message];
  console.error(error);
  // Paggo tries again after any answer but a 2xx.
  return [500, 'Try again later.'];
}

const server = createServer(async (request, response) => {
  const [status, body] = await answer(request).catch(failure);
  response.writeHead(status, { 'content-type': 'text/plain' }).end(body);
});

await catchUpInTurn();
server.listen(PORT, '127.0.0.1', () => console.log(`listening on http://localhost:${PORT}`));
