import type { Simulator } from '../wire/simulator.ts';
import type { Behaviour } from './card.ts';

/** What a card number does at every gateway, in that gateway's own decline codes. */
export function sharedBehaviour(number: string, declines: Simulator['declines']): Behaviour | undefined {
  const cards: Record<string, Behaviour> = {
    '4000000000000002': { decline: declines.soft },
    '4000000000009995': { decline: declines.soft },
    '4000000000009979': { decline: declines.hard },
    '4000000000000069': { decline: declines.expired },
    '4000000000000341': { decline: declines.soft, passesCheck: true },
    '4000000000000259': { disputed: true },
    '4000002500003155': { challenge: 'until-set-up' },
    '4000002760003184': { challenge: 'always' },
  };
  return cards[number];
}
