import { join } from 'node:path';
import { packageRoot } from './package-root.ts';
import { APP_BASES, type LoadPages } from './pages/page-app.ts';

/** What is compiled ahead of time in a build, and on demand in development. */
export interface Artifacts {
  workflowBundle(): Promise<string>;
  loadPages: LoadPages;
}

export const distFolder = join(packageRoot, 'dist');

export const builtArtifacts: Artifacts = {
  workflowBundle: async () => join(distFolder, 'workflows.js'),
  async loadPages() {
    const { loadBuiltApp } = await import('./pages/built-app.ts');
    return {
      checkout: await loadBuiltApp(join(distFolder, 'checkout'), APP_BASES.checkout),
      admin: await loadBuiltApp(join(distFolder, 'admin'), APP_BASES.admin),
    };
  },
};
