import { CircleAlert, CircleCheck, Info, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Tone } from './badge.tsx';

const ICONS = { neutral: Info, info: Info, good: CircleCheck, warn: TriangleAlert, bad: CircleAlert };

interface NoticeProps {
  tone?: Tone;
  title?: string;
  /** It is news: screen readers announce it, and it scrolls into view. */
  alert?: boolean;
  children: ReactNode;
}

function reveal(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: 'nearest' });
}

export function Notice({ tone = 'info', title, alert, children }: NoticeProps): ReactNode {
  const Icon = ICONS[tone];
  return (
    <div
      className={`notice tone-${tone}`}
      role={alert ? 'alert' : undefined}
      ref={alert ? reveal : undefined}
    >
      <Icon />
      <div>
        {title && <strong>{title}</strong>}
        {children}
      </div>
    </div>
  );
}
