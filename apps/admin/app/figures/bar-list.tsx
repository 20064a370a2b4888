import './figures.css';
import type { ReactNode } from 'react';
import { useTexts } from '../language/texts.ts';
import { figureTexts } from './texts.ts';

export interface BarItem {
  name: string;
  size: number;
  shown: string;
  note?: string;
}

export function Nothing(): ReactNode {
  return <p className="nothing">{useTexts(figureTexts).nothing}</p>;
}

/** Figures side by side, each with a bar in proportion to the largest. */
export function BarList({ items }: { items: BarItem[] }): ReactNode {
  const largest = Math.max(1, ...items.map(({ size }) => size));
  if (items.length === 0) return <Nothing />;
  return (
    <ul className="bar-list">
      {items.map(({ name, size, shown, note }) => (
        <li key={name}>
          <span className="truncate">{name}</span>
          <small>{note}</small>
          <strong className="numeric">{shown}</strong>
          <span className="bar">
            <span style={{ width: `${(100 * Math.max(size, 0)) / largest}%` }} />
          </span>
        </li>
      ))}
    </ul>
  );
}
