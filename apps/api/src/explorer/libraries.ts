import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** GraphiQL's ready-made browser build, in the order of loading. A build of Paggo carries copies. */
export const LIBRARIES = {
  'graphiql.css': ['graphiql', 'graphiql.min.css'],
  'react.js': ['react', 'umd/react.production.min.js'],
  'react-dom.js': ['react-dom', 'umd/react-dom.production.min.js'],
  'graphiql.js': ['graphiql', 'graphiql.min.js'],
} as const;

/** Only in a clone, which has the development dependencies. */
export function installedPath([library, file]: readonly [string, string]): string {
  return join(dirname(createRequire(import.meta.url).resolve(`${library}/package.json`)), file);
}
