import { type ReactNode, useId } from 'react';

interface CardProps {
  title?: string;
  description?: ReactNode;
  /** Beside the title. */
  actions?: ReactNode;
  footer?: ReactNode;
  /** Without padding, for a table or a list. */
  flush?: boolean;
  children?: ReactNode;
}

export function Card({ title, description, actions, footer, flush, children }: CardProps): ReactNode {
  const id = useId();
  return (
    <section className="card" aria-labelledby={title ? id : undefined}>
      {title && (
        <div className="card-header">
          <div>
            <h2 id={id}>{title}</h2>
            {description && <p className="muted">{description}</p>}
          </div>
          {actions && <div className="row">{actions}</div>}
        </div>
      )}
      {children && <div className={flush ? 'card-flush' : 'card-body stack'}>{children}</div>}
      {footer && <div className="card-footer">{footer}</div>}
    </section>
  );
}
