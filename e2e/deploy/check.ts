import { execFile } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { findOnPath } from '@paggo/cli/embedded/binary-cache';
import { scratchHome } from '@paggo/cli/embedded/scratch-home';

/** Gives standard output. A failure's message has standard error. */
export async function run(command, args, options = {}) {
  return (await promisify(execFile)(command, args, { maxBuffer: 2 ** 26, ...options })).stdout;
}

export function requireProgram(name, howToGetIt) {
  const path = findOnPath(name);
  if (!path) throw new Error(`This check needs ${name} on PATH. ${howToGetIt}`);
  return path;
}

export async function step(title, work) {
  const started = performance.now();
  const result = await work();
  console.log(`ok  ${title} (${((performance.now() - started) / 1000).toFixed(1)} s)`);
  return result;
}

/** Repeats until it does not throw. */
export async function eventually(attempt, deadline = Date.now() + 180_000) {
  try {
    return await attempt();
  } catch (error) {
    if (Date.now() > deadline) throw error;
    await sleep(500);
    return eventually(attempt, deadline);
  }
}

/** Runs a check in a scratch folder, and then stops whatever it started. */
export async function check(work) {
  const home = scratchHome();
  const interrupted = new Promise((_resolve, reject) => {
    for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => reject(new Error('Interrupted.')));
  });
  try {
    await Promise.race([work(home), interrupted]);
  } catch (error) {
    console.error(error);
    process.exitCode = 1;
  }
  await home.teardown.run();
  process.exit();
}
