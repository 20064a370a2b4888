import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { violations } from './rules.ts';

const listing = [
  'ls-files',
  '-z',
  '--cached',
  '--others',
  '--exclude-standard',
  'apps',
  'packages',
  'temporal',
];
const sources = execFileSync('git', listing, { encoding: 'utf8' })
  .split('\0')
  .filter((file) => /\.[jt]sx?$/.test(file) && !/\/test\/|\.config\.ts$/.test(file) && existsSync(file));

const problems = sources.flatMap((file) => violations(file, readFileSync(file, 'utf8')));
console.log(problems.length > 0 ? problems.join('\n') : `Imports run one way in ${sources.length} files.`);
if (problems.length > 0) process.exitCode = 1;
