import { createHash } from 'node:crypto';

/** Dice that fall the same way on every installation. */
export class Chance {
  private throws = 0;

  between(least: number, most: number): number {
    const digest = createHash('sha256')
      .update(`demo ${this.throws++}`)
      .digest();
    return least + ((most - least) * digest.readUInt32BE()) / 2 ** 32;
  }

  happens(percent: number): boolean {
    return this.between(0, 100) < percent;
  }

  weighted<Choice>(choices: readonly (readonly [weight: number, choice: Choice])[]): Choice {
    let left = this.between(
      0,
      choices.reduce((sum, [weight]) => sum + weight, 0),
    );
    for (const [weight, choice] of choices) {
      left -= weight;
      if (left < 0) return choice;
    }
    throw new Error('There is nothing to choose from.');
  }

  oneOf<Choice>(choices: readonly Choice[]): Choice {
    return this.weighted(choices.map((choice) => [1, choice]));
  }
}
