import './records.css';
import type { ReactNode } from 'react';

export function FigureRow({ items }: { items: [label: string, value: string, note: string][] }): ReactNode {
  return (
    <dl className="columns record-figures">
      {items.map(([label, value, note]) => (
        <div key={label} className="card">
          <dt>{label}</dt>
          <dd>
            <strong>{value}</strong>
            <small>{note}</small>
          </dd>
        </div>
      ))}
    </dl>
  );
}
