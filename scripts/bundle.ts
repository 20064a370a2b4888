// Writes dist/: the command, both Remix apps and the workflows, with every library but the root's `dependencies`.
import { cp, rm } from 'node:fs/promises';
import { installedPath, LIBRARIES } from '@paggo/api/explorer/libraries';
import { workflowBundle } from '@paggo/cli/dev/workflow-bundle';
import { APP_BASES } from '@paggo/cli/pages/page-app';
import { type BuildOptions, build } from 'esbuild';
import manifest from '../package.json' with { type: 'json' };

const shared: BuildOptions = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'esm',
  jsx: 'automatic',
  external: [...Object.keys(manifest.dependencies), 'pg-native'],
  define: { 'process.env.NODE_ENV': '"production"' },
  // Bundled CommonJS still requires Node's own modules.
  banner: { js: "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);" },
  logLevel: 'warning',
};

async function bundleApp(name: string): Promise<void> {
  await build({
    ...shared,
    entryPoints: [`apps/${name}/build/server/index.js`],
    outfile: `dist/${name}/server.js`,
  });
  await cp(`apps/${name}/build/client`, `dist/${name}/client`, { recursive: true });
}

await rm('dist', { recursive: true, force: true });
await Promise.all([
  build({ ...shared, entryPoints: ['apps/cli/src/main.ts'], outdir: 'dist/cli', splitting: true }),
  ...Object.keys(APP_BASES).map(bundleApp),
  ...Object.entries(LIBRARIES).map(([name, library]) => cp(installedPath(library), `dist/explorer/${name}`)),
  workflowBundle().then((file) => cp(file, 'dist/workflows.js')),
]);
