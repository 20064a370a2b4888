import { vitePlugin as remix } from '@remix-run/dev';
import type {} from '@remix-run/node';
import { defineConfig } from 'vite';
import { pageScripts } from './page-scripts.ts';

declare module '@remix-run/node' {
  interface Future {
    v3_singleFetch: true;
  }
}

export default defineConfig({
  plugins: [
    pageScripts(),
    remix({
      future: {
        v3_fetcherPersist: true,
        v3_relativeSplatPath: true,
        v3_throwAbortReason: true,
        v3_singleFetch: true,
        v3_lazyRouteDiscovery: false,
      },
    }),
  ],
});
