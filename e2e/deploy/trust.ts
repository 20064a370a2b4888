import { readFileSync } from 'node:fs';
import { Agent, setGlobalDispatcher } from 'undici';

/** Makes this process's `fetch` trust one certificate authority, made a moment ago, and no other. */
export function trustAuthority(file) {
  setGlobalDispatcher(new Agent({ connect: { ca: readFileSync(file) } }));
}
