import type { ReactNode } from 'react';
import { useCan, type WriteScope } from '../shell/viewer.ts';

/** Hides what the user's role does not allow. The API refuses it either way. */
export function Can({ scope, children }: { scope: WriteScope; children: ReactNode }): ReactNode {
  return useCan(scope) ? children : null;
}

/** Shows a form's fields to everyone, but lets only some edit them. */
export function EditableBy({ scope, children }: { scope: WriteScope; children: ReactNode }): ReactNode {
  return (
    <fieldset className="stack" disabled={!useCan(scope)}>
      {children}
    </fieldset>
  );
}
