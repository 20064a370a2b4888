import type { ReactNode } from 'react';
import { useWords } from '../shell/words.ts';
import { CHECKOUT_WORDS } from './words.ts';

/** The numbers that mean the same at every simulator. */
export function TestCards(): ReactNode {
  const words = useWords(CHECKOUT_WORDS);
  const cards = [
    [words.approves, '4242 4242 4242 4242'],
    [words.declines, '4000 0000 0000 0002'],
    [words.challenges, '4000 0027 6000 3184'],
    ['CPF', '123.456.789-09'],
  ];
  return (
    <>
      <p className="muted">{words.testCardsText}</p>
      <dl className="rows">
        {cards.map(([meaning, number]) => (
          <div key={number}>
            <dt>{meaning}</dt>
            <dd>
              <code>{number}</code>
            </dd>
          </div>
        ))}
      </dl>
    </>
  );
}
