import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';

interface EmptyStateProps {
  icon: LucideIcon;
  title: string;
  heading?: 'h1' | 'h2' | 'h3';
  action?: ReactNode;
  children?: ReactNode;
}

export function EmptyState({
  icon: Icon,
  title,
  heading: Heading = 'h2',
  action,
  children,
}: EmptyStateProps): ReactNode {
  return (
    <div className="empty-state">
      <span className="empty-icon">
        <Icon />
      </span>
      <Heading>{title}</Heading>
      {children && <p className="muted">{children}</p>}
      {action}
    </div>
  );
}
