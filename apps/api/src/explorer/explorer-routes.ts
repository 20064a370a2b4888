import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { FastifyInstance } from 'fastify';
import { EXAMPLES } from './examples.ts';
import { installedPath, LIBRARIES } from './libraries.ts';

const ASSETS = '/graphql/assets';
const POLICY =
  "default-src 'none'; script-src 'self'; connect-src 'self'; style-src 'self' 'unsafe-inline'; font-src data:; img-src data:; base-uri 'none'; frame-ancestors 'none'";

const PAGE = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <meta name="robots" content="noindex">
    <title>Paggo API explorer</title>
    <link rel="icon" href="data:,">
    <link rel="stylesheet" href="${ASSETS}/graphiql.css">
    <style>
      body { margin: 0 }
      #explorer { height: 100dvh; min-width: 720px }
      #explorer .graphiql-container { --color-primary: 247, 74%, 63% }
    </style>
  </head>
  <body>
    <div id="explorer"><noscript>The explorer needs JavaScript.</noscript></div>
    <script src="${ASSETS}/react.js"></script>
    <script src="${ASSETS}/react-dom.js"></script>
    <script src="${ASSETS}/graphiql.js"></script>
    <script src="${ASSETS}/start.js"></script>
  </body>
</html>`;

const HEADERS = JSON.stringify({ Authorization: 'Bearer YOUR_API_KEY' }, null, 2);
const SETTINGS = {
  defaultTabs: EXAMPLES.map(({ query, variables }) => ({
    query,
    variables: variables && JSON.stringify(variables, null, 2),
    headers: HEADERS,
  })),
  defaultHeaders: HEADERS,
  defaultEditorToolsVisibility: 'headers',
  // Checkout pages share this origin's storage with other parties' scripts, so a key must not be kept there.
  shouldPersistHeaders: false,
};

const START = `ReactDOM.createRoot(document.getElementById('explorer')).render(
  React.createElement(
    GraphiQL,
    { ...${JSON.stringify(SETTINGS)}, fetcher: GraphiQL.createFetcher({ url: '/graphql', enableIncrementalDelivery: false }) },
    React.createElement(GraphiQL.Logo, null, 'Paggo API'),
  ),
);`;

/** GraphiQL, with every file served from here. `builtFolder` is where a build keeps the libraries. */
export async function explorerRoutes(
  app: FastifyInstance,
  { builtFolder }: { builtFolder: string },
): Promise<void> {
  app.get('/graphql', (_request, reply) =>
    reply.type('text/html; charset=utf-8').header('content-security-policy', POLICY).send(PAGE),
  );
  app.get(`${ASSETS}/start.js`, (_request, reply) =>
    reply.type('text/javascript; charset=utf-8').send(START),
  );

  for (const [name, library] of Object.entries(LIBRARIES)) {
    const built = join(builtFolder, name);
    app.get(`${ASSETS}/${name}`, async (_request, reply) => {
      const content = await readFile(existsSync(built) ? built : installedPath(library));
      return reply
        .type(`text/${name.endsWith('.css') ? 'css' : 'javascript'}; charset=utf-8`)
        .header('cache-control', 'public, max-age=86400')
        .send(content);
    });
  }
}
