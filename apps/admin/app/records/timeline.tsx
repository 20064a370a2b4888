import './records.css';
import { Link } from '@remix-run/react';
import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Tone } from '../components/badge.tsx';
import { useFormat } from '../language/format.ts';

export interface Moment {
  id: string;
  at: string;
  tone: Tone;
  icon: LucideIcon;
  title: string;
  notes: string[];
  /** The page that tells more. */
  to?: string;
}

export function Timeline({ moments }: { moments: Moment[] }): ReactNode {
  const format = useFormat();
  return (
    <ol className="timeline">
      {moments.map(({ id, at, tone, icon: Icon, title, notes, to }) => (
        <li key={id}>
          <span className={`timeline-icon tone-${tone}`}>
            <Icon />
          </span>
          <div>
            {to ? (
              <Link className="timeline-title" to={to}>
                {title}
              </Link>
            ) : (
              <span className="timeline-title">{title}</span>
            )}
            {[...new Set(notes)].map((note) => (
              <p key={note}>{note}</p>
            ))}
          </div>
          <time className="numeric" dateTime={at}>
            {format.dateTime(at)}
          </time>
        </li>
      ))}
    </ol>
  );
}
