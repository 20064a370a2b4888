import { createHash } from 'node:crypto';
import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { bundleWorkflowCode, DefaultLogger } from '@temporalio/worker';
import { cachedFolder } from '../embedded/binary-cache.ts';
import { packageRoot } from '../package-root.ts';

/** Every folder from which workflow code may import values. */
export const WORKFLOW_SOURCES = ['temporal/src', 'packages/core/src', 'packages/domain/src/platform'];

/** Gives the path of the bundled workflows, and compiles them only when their sources have changed. */
export async function workflowBundle(): Promise<string> {
  const cache = join(packageRoot, 'node_modules', '.cache', 'paggo');
  const folder = await cachedFolder(cache, `workflows-${await sourcesDigest()}`, async (draft) => {
    const { code } = await bundleWorkflowCode({
      workflowsPath: join(packageRoot, 'temporal', 'src', 'workflows', 'index.ts'),
      logger: new DefaultLogger('WARN'),
    });
    await writeFile(join(draft, 'workflows.js'), code);
  });
  return join(folder, 'workflows.js');
}

async function sourcesDigest(): Promise<string> {
  const digest = createHash('sha256').update(await readFile(join(packageRoot, 'package-lock.json')));
  for (const source of WORKFLOW_SOURCES) {
    const files = await readdir(join(packageRoot, source), { recursive: true });
    for (const file of files.filter((name) => name.endsWith('.ts')).sort()) {
      digest.update(file).update(await readFile(join(packageRoot, source, file)));
    }
  }
  return digest.digest('hex').slice(0, 16);
}
