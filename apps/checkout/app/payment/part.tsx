import type { ReactNode } from 'react';
import type { Plan } from './plan.ts';

interface PartProps {
  plan: Plan;
  /** One of `Plan.parts`. */
  name: string;
  className?: string;
  children: ReactNode;
}

/** Shown only for some choices. Meanwhile its inputs are disabled, so they are neither checked nor sent. */
export function Part({ plan, name, className, children }: PartProps): ReactNode {
  const off = !plan.parts.includes(name);
  return (
    <fieldset data-part={name} className={className} hidden={off} disabled={off}>
      {children}
    </fieldset>
  );
}
