import { rmSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { copyOfBuild, failOverOnUnknown } from './build-copy.ts';
import { runChaos } from './run-chaos.ts';

const text = (value) => ({ type: 'string', default: value });
const { values } = parseArgs({
  options: {
    seed: text('1'),
    purchases: text('2000'),
    subscriptions: text('200'),
    cycles: text('12'),
    log: { type: 'string' },
    'fail-over-on-unknown': { type: 'boolean', default: false },
  },
});

function count(name) {
  if (/^\d+$/.test(values[name])) return Number(values[name]);
  console.error(`--${name} must be a whole number, not "${values[name]}".`);
  process.exit(2);
}

const [purchases, subscriptions, cycles] = ['purchases', 'subscriptions', 'cycles'].map(count);
const installedAt = copyOfBuild();
if (values['fail-over-on-unknown']) failOverOnUnknown(installedAt);
const seconds = () => Math.round(performance.now() / 1000);
const { faults, ...figures } = await runChaos({
  seed: values.seed,
  purchases,
  subscriptions,
  cycles,
  killEvery: Math.max(1, Math.min(100, Math.floor((purchases + subscriptions) / 5))),
  killsPerCycle: 2,
  installedAt,
  say: (line) => console.log(`${seconds()} s: ${line}`),
  keepLog: (output) => values.log && writeFileSync(values.log, output),
}).finally(() => rmSync(installedAt, { recursive: true }));

console.log({ seed: values.seed, seconds: seconds(), ...figures });
for (const [kind, found] of Object.entries(faults)) {
  console.log(`${kind}: ${found.length}`);
  for (const line of found.slice(0, 5)) console.log(`  ${line}`);
}
process.exitCode = Object.values(faults).some((found) => found.length > 0) ? 1 : 0;
