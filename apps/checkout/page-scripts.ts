import { basename, resolve } from 'node:path';
import { build } from 'esbuild';
import type { Plugin } from 'vite';

const SUFFIX = '?script';

/**
 * `import url from './x.ts?script'` bundles that file by itself, apart from React and Remix, and gives its address.
 * Import it where a component uses it: the browser build, which writes the files, leaves loaders out.
 */
export function pageScripts(): Plugin {
  const served = new Map<string, Uint8Array>();
  let serving = false;
  return {
    name: 'paggo:page-scripts',
    enforce: 'pre',

    configureServer(server) {
      serving = true;
      server.middlewares.use((request, response, next) => {
        const contents = served.get(request.url ?? '');
        if (contents) response.setHeader('content-type', 'text/javascript').end(contents);
        else next();
      });
    },

    async load(id, options) {
      if (!id.endsWith(SUFFIX)) return null;
      const { outputFiles, metafile } = await build({
        entryPoints: [id.slice(0, -SUFFIX.length)],
        bundle: true,
        splitting: true,
        minify: true,
        format: 'esm',
        target: ['es2022', 'safari15'],
        outdir: 'assets',
        entryNames: '[name]-[hash]',
        write: false,
        metafile: true,
      });
      for (const { path, contents } of outputFiles) {
        const fileName = `assets/${basename(path)}`;
        if (serving) served.set(`/${fileName}`, contents);
        else if (!options?.ssr) this.emitFile({ type: 'asset', fileName, source: contents });
      }
      const sources = Object.keys(metafile.inputs).filter((input) => !input.includes('node_modules'));
      for (const source of sources) this.addWatchFile(resolve(source));
      const entry = Object.entries(metafile.outputs).find(
        ([, { entryPoint }]) => entryPoint && resolve(entryPoint) + SUFFIX === id,
      );
      return `export default ${JSON.stringify(`/${entry?.[0]}`)};`;
    },
  };
}
