import { CircleAlert, CircleCheck, Info, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';

export type Tone = 'good' | 'warn' | 'bad' | 'info' | 'plain';

interface OutcomeProps {
  icon: LucideIcon;
  tone: Tone;
  title: string;
  children?: ReactNode;
}

/** The head of a page that reports one thing: an icon, the heading and a few words. */
export function Outcome({ icon: Icon, tone, title, children }: OutcomeProps): ReactNode {
  return (
    <div className="outcome">
      <span className={`outcome-icon ${tone}`}>
        <Icon size={28} />
      </span>
      <h1>{title}</h1>
      {children}
    </div>
  );
}

const ICONS: Record<Tone, LucideIcon> = {
  good: CircleCheck,
  warn: CircleAlert,
  bad: CircleAlert,
  info: Info,
  plain: Info,
};

export function Notice({ tone, children }: { tone: Tone; children: ReactNode }): ReactNode {
  const Icon = ICONS[tone];
  return (
    <div className={`notice ${tone}`} role={tone === 'bad' ? 'alert' : 'status'}>
      <Icon size={18} />
      <div>{children}</div>
    </div>
  );
}
