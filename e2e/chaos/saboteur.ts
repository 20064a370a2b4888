import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

export const VICTIMS = ['server', 'worker', 'redis', 'temporal', 'postgres'];

/** Kills the cluster's processes with SIGKILL, one kind after another, while the traffic goes on. */
export function createSaboteur(cluster, roll) {
  const kills = Object.fromEntries([...VICTIMS, 'temporal and its data'].map((name) => [name, 0]));
  let queue = Promise.resolve();
  let turn = 0;

  async function killMember(member) {
    process.kill(member.process.pid, 'SIGKILL');
    await member.process.exited;
    await member.start();
  }

  /** `paggo sandbox` starts it again a second later. */
  async function killService(name, whileDown = () => {}) {
    const pid = await runningService(name);
    process.kill(pid, 'SIGKILL');
    while (cluster.servicePid(name) === pid) await sleep(10);
    whileDown();
    await runningService(name);
    await sleep(1000);
  }

  async function runningService(name) {
    while (!cluster.servicePid(name)) await sleep(50);
    return cluster.servicePid(name);
  }

  function enqueue(victim, kill) {
    queue = queue.then(async () => {
      await sleep(roll.between(0, 400));
      await kill();
      kills[victim]++;
    });
    // The failure is reported by `rest`.
    queue.catch(() => {});
  }

  return {
    kills,
    strike() {
      const victim = VICTIMS[turn++ % VICTIMS.length];
      const members = { server: cluster.servers, worker: cluster.workers }[victim];
      enqueue(victim, () => (members ? killMember(roll.pick(members)) : killService(victim)));
    },
    /** As docs/operations.md says to, it then restarts a worker, which prepares the empty namespace. */
    wipeTemporal(rightMoment) {
      enqueue('temporal and its data', async () => {
        await rightMoment();
        await killService('temporal', () => {
          for (const suffix of ['', '-wal', '-shm'])
            rmSync(join(cluster.dataDir, `temporal/temporal.db${suffix}`), { force: suffix !== '' });
        });
        await Promise.all(cluster.workers.map(killMember));
      });
    },
    rest: () => queue,
  };
}
