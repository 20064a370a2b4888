// `npm run check:install`: each way of getting the last commit gives a Paggo that starts and sells.
import assert from 'node:assert/strict';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { freePort } from '@paggo/cli/embedded/ports';
import { startPostgres } from '@paggo/cli/embedded/postgres';
import { packageRoot } from '@paggo/cli/package-root';
import { DockerfileParser } from 'dockerfile-ast';
import { spawnCommand } from '../support/paggo-process.ts';
import { openShop } from '../support/shop.ts';
import { check, run, step } from './check.ts';

/** Runs the Dockerfile's first stage in `source`, and copies what its second takes. */
async function assembleImage(source, image) {
  const instructions = DockerfileParser.parse(
    readFileSync(join(source, 'Dockerfile'), 'utf8'),
  ).getInstructions();
  const secondStage = instructions.findLastIndex((instruction) => instruction.getKeyword() === 'FROM');
  for (const [index, instruction] of instructions.entries()) {
    const words = instruction.getArguments().map((argument) => argument.getValue());
    if (index < secondStage && instruction.getKeyword() === 'RUN')
      await run('sh', ['-c', words.join(' ')], { cwd: source });
    if (index > secondStage && instruction.getKeyword() === 'COPY') {
      const path = words[0].replace('/app/', '');
      cpSync(join(source, path), join(image, path), { recursive: true, verbatimSymlinks: true });
    }
  }
}

await check(async (home) => {
  const { dataDir, teardown } = home;

  async function startAndSell(title, cwd, [command, ...args], settings = {}) {
    const port = await freePort();
    const url = `http://localhost:${port}`;
    const paggo = spawnCommand(command, args, { PORT: String(port), ...settings }, cwd);
    teardown.add(() => paggo.interrupt());
    await step(title, () => paggo.ready());
    for (const page of paggo.output().match(/http:\/\/\S+/g))
      assert.equal((await fetch(page, { headers: { accept: 'text/html' } })).status, 200, page);
    const shop = await openShop({ url });
    const { customer } = await shop.buy(await shop.product());
    await shop.advance();
    assert.equal((await shop.mail(customer.email)).length, 1);
    await paggo.interrupt();
  }

  async function installAndStart(name, source) {
    const cwd = dataDir.folder(name);
    dataDir.write(`${name}/package.json`, '{}');
    await step(`npm install from ${name}`, () => run('npm', ['install', '--no-audit', source], { cwd }));
    await startAndSell(`paggo start from ${name}`, cwd, [join(cwd, 'node_modules/.bin/paggo'), 'start']);
  }

  const clone = dataDir.path('clone');
  await run('git', ['clone', '--quiet', packageRoot, clone]);
  await startAndSell('npm start in a fresh clone', clone, ['npm', 'start']);
  await startAndSell('a second npm start', clone, ['npm', 'start']);
  const [{ filename }] = JSON.parse(
    await step('npm pack', () => run('npm', ['pack', '--json'], { cwd: clone })),
  );
  await installAndStart('tarball', join(clone, filename));
  await installAndStart('git', `git+file://${clone}`);

  const image = dataDir.folder('image');
  await step("the Dockerfile's build", () => assembleImage(clone, image));
  console.log(`    ${await run('du', ['-sh', 'image'], { cwd: dataDir.root })}`.trimEnd());
  const DATABASE_URL = await startPostgres(home);
  await startAndSell("paggo start from the image's files", image, ['bin/paggo.js', 'start'], {
    DATABASE_URL,
  });
});
