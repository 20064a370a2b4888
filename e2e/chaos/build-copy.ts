import assert from 'node:assert/strict';
import { cpSync, mkdtempSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packageRoot } from '@paggo/cli/package-root';

const CALL = /const outcome = await callGateway\(.*?\);/;
const MISTAKE =
  'if (outcome.kind === "unknown") Object.assign(outcome, { kind: "unavailable", cause: "outage" });';

/** A long run restarts its processes from here, so a rebuild meanwhile does not reach it. */
export function copyOfBuild() {
  const root = mkdtempSync(join(tmpdir(), 'paggo-build-'));
  for (const part of ['bin', 'dist', 'prisma', 'package.json'])
    cpSync(join(packageRoot, part), join(root, part), { recursive: true });
  symlinkSync(join(packageRoot, 'node_modules'), join(root, 'node_modules'));
  return root;
}

/** The mistake that the suite must catch. */
export function failOverOnUnknown(root) {
  const files = readdirSync(join(root, 'dist/cli')).map((name) => join(root, 'dist/cli', name));
  const file = files.find((path) => CALL.test(readFileSync(path, 'utf8')));
  assert.ok(file, 'The call to the gateway was not found in the build.');
  writeFileSync(file, readFileSync(file, 'utf8').replace(CALL, `$& ${MISTAKE}`));
}
