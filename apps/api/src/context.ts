import type { Actor } from '@paggo/domain/accounts/actor';
import { authenticate } from '@paggo/domain/accounts/authenticate';
import type { Deps } from '@paggo/domain/platform/deps';

export interface Caller {
  ip: string;
  userAgent: string | null;
  requestId: string;
}

export interface Context {
  deps: Deps;
  caller: Caller;
  /** Null without a valid token. Public operations work all the same. */
  actor: Actor | null;
}

/** Whatever is logged through these carries the request's id. An asynchronous context would slow every promise. */
export function depsFor(deps: Deps, requestId: string): Deps {
  return { ...deps, log: deps.log.child({ requestId }) };
}

export async function createContext(shared: Deps, caller: Caller, token: string | null): Promise<Context> {
  const deps = depsFor(shared, caller.requestId);
  return { deps, caller, actor: token ? await authenticate(deps, token) : null };
}

export function bearerToken(authorization: string | undefined): string | null {
  return /^Bearer +(\S+) *$/i.exec(authorization ?? '')?.[1] ?? null;
}

/** For a guarded connection field, whose types `withAuth` cannot narrow. */
export function actorOf({ actor }: Context): Actor {
  if (!actor) throw new Error('This field needs authScopes.');
  return actor;
}
