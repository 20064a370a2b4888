import { type ComponentProps, type ReactNode, useId } from 'react';
import { common } from '../language/common.ts';
import { useTexts } from '../language/texts.ts';
import { useFieldProblem } from './action-form.tsx';

export interface FieldProps {
  /** Its path in the mutation's input. */
  name: string;
  label: string;
  hint?: ReactNode;
  /** Says so beside the label. */
  optional?: boolean;
}

export interface Option {
  value: string;
  label: string;
  hint?: string;
}

interface ControlProps {
  id: string;
  name: string;
  'aria-invalid': boolean;
  'aria-describedby': string;
}

function Notes({ id, name, hint }: { id: string } & Pick<FieldProps, 'name' | 'hint'>): ReactNode {
  const problem = useFieldProblem(name);
  return (
    <div id={id} className="field-notes">
      {problem && (
        <p className="field-problem" role="alert">
          {problem}
        </p>
      )}
      {hint && <p className="field-hint">{hint}</p>}
    </div>
  );
}

/** The label, hint and problem around any control. */
export function Field({
  name,
  label,
  hint,
  optional,
  children,
}: FieldProps & { children: (control: ControlProps) => ReactNode }): ReactNode {
  const t = useTexts(common);
  const id = useId();
  const invalid = useFieldProblem(name) !== undefined;
  return (
    <div className="field">
      <div className="field-label">
        <label htmlFor={id}>{label}</label>
        {optional && <span>{t.optional}</span>}
      </div>
      {children({ id, name, 'aria-invalid': invalid, 'aria-describedby': `${id}notes` })}
      <Notes id={`${id}notes`} name={name} hint={hint} />
    </div>
  );
}

export function TextField({
  name,
  label,
  hint,
  optional,
  ...input
}: FieldProps & ComponentProps<'input'>): ReactNode {
  return (
    <Field {...{ name, label, hint, optional }}>
      {(control) => <input className="control" {...input} {...control} />}
    </Field>
  );
}

/** For a whole number. Read it with `form.integer`. */
export function NumberField({
  defaultValue,
  ...field
}: FieldProps & { defaultValue?: number | null }): ReactNode {
  return <TextField {...field} inputMode="numeric" autoComplete="off" defaultValue={defaultValue ?? ''} />;
}

export function PasswordField({ isNew, ...field }: FieldProps & { isNew?: boolean }): ReactNode {
  const { passwordHint } = useTexts(common);
  const autoComplete = isNew ? 'new-password' : 'current-password';
  return (
    <TextField
      {...field}
      hint={isNew ? passwordHint : field.hint}
      type="password"
      autoComplete={autoComplete}
      required
    />
  );
}

export function TextAreaField({
  name,
  label,
  hint,
  optional,
  ...input
}: FieldProps & ComponentProps<'textarea'>): ReactNode {
  return (
    <Field {...{ name, label, hint, optional }}>
      {(control) => <textarea className="control" rows={3} {...input} {...control} />}
    </Field>
  );
}

export function SelectField({
  name,
  label,
  hint,
  optional,
  options,
  ...input
}: FieldProps & { options: Option[] } & ComponentProps<'select'>): ReactNode {
  return (
    <Field {...{ name, label, hint, optional }}>
      {(control) => (
        <select className="control" {...input} {...control}>
          {options.map((option) => (
            <option key={option.value} value={option.value}>
              {option.label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

export function CheckboxField({
  name,
  label,
  hint,
  ...input
}: Omit<FieldProps, 'optional'> & ComponentProps<'input'>): ReactNode {
  const id = useId();
  return (
    <div className="choice">
      <input type="checkbox" id={id} name={name} aria-describedby={`${id}notes`} {...input} />
      <label htmlFor={id}>{label}</label>
      <Notes id={`${id}notes`} name={name} hint={hint} />
    </div>
  );
}

interface ChoicesProps extends Omit<FieldProps, 'optional'> {
  type: 'radio' | 'checkbox';
  options: Option[];
  defaultValues: readonly string[];
  onChange?: (value: string, checked: boolean) => void;
  /** Side by side, each in a box. */
  boxed?: boolean;
}

export function ChoicesField({
  name,
  label,
  hint,
  type,
  options,
  defaultValues,
  onChange,
  boxed,
}: ChoicesProps): ReactNode {
  const id = useId();
  return (
    <fieldset className="field" aria-describedby={id}>
      <legend className="field-label">{label}</legend>
      <div className={boxed ? 'choices boxed' : 'choices'}>
        {options.map((option) => (
          <label key={option.value} className="choice">
            <input
              type={type}
              name={name}
              value={option.value}
              defaultChecked={defaultValues.includes(option.value)}
              onChange={(event) => onChange?.(option.value, event.target.checked)}
            />
            <span>{option.label}</span>
            {option.hint && <span className="field-hint">{option.hint}</span>}
          </label>
        ))}
      </div>
      <Notes id={id} name={name} hint={hint} />
    </fieldset>
  );
}
