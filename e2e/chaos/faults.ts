export const PASSING_FAULTS = [
  'drop-after-charge',
  'error-after-charge',
  'drop-before-charge',
  'unavailable',
  'decline-soft',
  'decline-hard',
  'authentication-required',
  'slow',
  'webhook-early',
  'webhook-late',
  'webhook-repeat',
  'webhook-lost',
];
export const LASTING_FAULTS = ['outage', 'replay-conflict'];

/** Arms the simulators' faults, each kind in turn, and counts them. */
export function createFaults() {
  const armed = Object.fromEntries([...PASSING_FAULTS, ...LASTING_FAULTS].map((fault) => [fault, 0]));
  const turns = { passing: 0, lasting: 0 };

  return {
    armed,
    /** For the account's next charge, or whatever else `on` names. */
    async arm(account, on = 'charge') {
      const fault = PASSING_FAULTS[turns.passing++ % PASSING_FAULTS.length];
      armed[fault]++;
      await account.fault(fault, 1, { on, ms: 1500 });
    },
    async during(account, run) {
      const fault = LASTING_FAULTS[turns.lasting++ % LASTING_FAULTS.length];
      armed[fault]++;
      await account.fault(fault, 1);
      await run();
      await account.fault(fault, 0);
    },
    async clear(account) {
      for (const { fault } of await account.control('/faults')) await account.fault(fault, 0);
    },
  };
}
