import type { Deps, Simulators } from '../platform/deps.ts';
import { Refusal } from '../platform/refusal.ts';

export function simulatorsOf({ simulators }: Deps): Simulators {
  if (!simulators)
    throw new Refusal(
      'SANDBOX_ONLY',
      'This is a live installation: it has no simulators, and its clock is real.',
    );
  return simulators;
}
