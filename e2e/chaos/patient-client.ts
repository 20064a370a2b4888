import { setTimeout as sleep } from 'node:timers/promises';
import { graphqlClient } from '../support/graphql-client.ts';

const GIVE_UP_MS = 10 * 60_000;
const OUR_OWN_MISTAKE = /GRAPHQL_VALIDATION_FAILED|GRAPHQL_PARSE_FAILED|BAD_USER_INPUT|FORBIDDEN/;

/** Sends to each server in turn, and repeats a request unchanged until it gets an answer. */
export function patientClient(urls, token, counts) {
  const clients = urls.map((url) => graphqlClient(url, token));
  let turn = 0;
  const patiently =
    (method) =>
    async (...args) => {
      for (const started = performance.now(); ; await sleep(300)) {
        try {
          return await clients[turn++ % clients.length][method](...args);
        } catch (error) {
          if (OUR_OWN_MISTAKE.test(error.message) || performance.now() - started > GIVE_UP_MS) throw error;
          counts.repeatedAfterFailure++;
        }
      }
    };
  return { query: patiently('query'), attempt: patiently('attempt') };
}
