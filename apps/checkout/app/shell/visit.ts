import type { Locale } from '@paggo/core/vocabulary';
import { createContext, useContext } from 'react';
import type { Policy } from './policy.server.ts';

/** What every component may know of the request that it is rendered for. */
export interface Visit {
  url: URL;
  /** The browser's language. Inside a `Page`, the page's. */
  locale: Locale;
  sandbox: boolean;
  /** A component that needs another origin allows it here, while it renders. */
  policy: Policy;
}

export const VisitContext = createContext<Visit | null>(null);

export function useVisit(): Visit {
  const visit = useContext(VisitContext);
  if (!visit) throw new Error('Pages are rendered by entry.server.tsx only.');
  return visit;
}
