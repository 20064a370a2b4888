import { createHash } from 'node:crypto';

/** Seeded choices. Each name gives its own sequence, so what one buyer does is independent of the others' timing. */
export function dice(seed, name = '') {
  let throws = 0;
  const next = () =>
    createHash('sha256').update(`${seed}/${name}/${throws++}`).digest().readUInt32BE() / 2 ** 32;
  return {
    chance: (probability) => next() < probability,
    between: (least, most) => least + Math.floor(next() * (most - least + 1)),
    pick: (list) => list[Math.floor(next() * list.length)],
  };
}
