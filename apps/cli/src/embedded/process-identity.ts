import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

/** Process ids are reused, so a process is known by its id and its start. Null once it has ended. */
export function identify(pid: number): string | null {
  const started = process.platform === 'linux' ? startFromProc(pid) : startFromPs(pid);
  return started ? `${pid} ${started}` : null;
}

/** The process's id, if it still runs. */
export function runningPid(identity: string | null): number | null {
  if (!identity) return null;
  const pid = Number.parseInt(identity, 10);
  return identify(pid) === identity ? pid : null;
}

function startFromProc(pid: number): string | null {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    const [state, threads, startTime] = [fields[0], fields[17], fields[19]];
    // A zombie's other threads may still hold its ports.
    return state === 'Z' && Number(threads) <= 1 ? null : (startTime ?? null);
  } catch {
    return null;
  }
}

function startFromPs(pid: number): string | null {
  const ps = spawnSync('ps', ['-o', 'lstart=', '-p', String(pid)], { encoding: 'utf8' });
  return ps.status === 0 ? ps.stdout.trim() : null;
}
