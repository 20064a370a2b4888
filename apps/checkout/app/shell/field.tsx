import type { InputHTMLAttributes, ReactNode } from 'react';

interface FieldProps extends InputHTMLAttributes<HTMLInputElement> {
  name: string;
  label: ReactNode;
  error?: string | null;
}

/** A labelled input, with room for its error. Scripts find that as `#<name>-error`. */
export function Field({ name, label, error, className, ...input }: FieldProps): ReactNode {
  return (
    <div className={className ? `field ${className}` : 'field'}>
      <label htmlFor={name}>{label}</label>
      <input
        id={name}
        name={name}
        className="input"
        aria-invalid={error ? true : undefined}
        aria-describedby={`${name}-error`}
        {...input}
      />
      <FieldError name={name}>{error}</FieldError>
    </div>
  );
}

export function FieldError({ name, children }: { name: string; children?: ReactNode }): ReactNode {
  return (
    <p id={`${name}-error`} className="field-error" aria-live="polite">
      {children}
    </p>
  );
}
