import { Link } from '@remix-run/react';
import { ChevronLeft } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';

export function useTitle(title: string): void {
  useEffect(() => {
    document.title = `${title} · Paggo`;
  }, [title]);
}

interface PageHeaderProps {
  /** Also the browser tab's. */
  title: string;
  description?: ReactNode;
  badge?: ReactNode;
  back?: { to: string; label: string };
  /** The page's actions. */
  children?: ReactNode;
}

export function PageHeader({ title, description, badge, back, children }: PageHeaderProps): ReactNode {
  useTitle(title);
  return (
    <div className="page-header">
      <div className="page-heading">
        {back && (
          <Link className="back-link" to={back.to}>
            <ChevronLeft />
            {back.label}
          </Link>
        )}
        <div className="row">
          <h1>{title}</h1>
          {badge}
        </div>
        {description && <p className="muted">{description}</p>}
      </div>
      {children && <div className="row">{children}</div>}
    </div>
  );
}
