import { isBuiltin } from 'node:module';
import { posix } from 'node:path';
import ts from 'typescript';

const BELOW_DOMAIN = ['gateways', 'db', 'emails', 'core'];
const PAGES = ['core', 'ui', 'gateways/browser'];

/** What each workspace may import from `@paggo/`: a whole package, or a path within one. */
const ALLOWED: Record<string, string[]> = {
  'apps/cli': ['api', 'temporal', 'sandbox', 'domain', 'ui/host', ...BELOW_DOMAIN],
  'apps/api': ['domain', 'ui/host', ...BELOW_DOMAIN],
  temporal: ['domain', ...BELOW_DOMAIN],
  'packages/domain': BELOW_DOMAIN,
  'packages/gateways': ['core'],
  'packages/db': ['core'],
  'packages/emails': ['core'],
  'packages/ui': ['core'],
  'packages/core': [],
  'apps/checkout': PAGES,
  'apps/admin': PAGES,
  // Simulators are written apart from the adapters, so that the two can disagree.
  'apps/sandbox': ['core'],
};

/** `file` is relative to the repository's root. */
export function violations(file: string, source: string): string[] {
  const [workspace, allowed] =
    Object.entries(ALLOWED).find(([folder]) => file.startsWith(`${folder}/`)) ?? [];
  if (!workspace || !allowed) return [`${file}: its workspace has no entry in scripts/imports/rules.ts`];

  const mayImport = (specifier: string): boolean => {
    if (specifier.startsWith('.')) {
      const target = posix.join(posix.dirname(file), specifier);
      return target.startsWith(`${workspace}/`) || target === 'package.json';
    }
    if (isBuiltin(specifier)) return workspace !== 'packages/core';
    if (!specifier.startsWith('@paggo/')) return true;
    const path = `${posix.normalize(specifier)}/`;
    return [posix.basename(workspace), ...allowed].some((prefix) => path.startsWith(`@paggo/${prefix}/`));
  };

  const problems = ts
    .preProcessFile(source, true, true)
    .importedFiles.filter(({ fileName }) => !mayImport(fileName))
    .map(({ fileName }) => `${file}: ${workspace} may not import ${fileName}`);
  if (workspace !== 'apps/cli' && /\bprocess\.env\b/.test(source)) {
    problems.push(`${file}: only apps/cli reads the environment`);
  }
  return problems;
}
