import { useActionData, useFetcher, useNavigate } from '@remix-run/react';
import {
  type ComponentProps,
  createContext,
  type ReactNode,
  useContext,
  useEffect,
  useRef,
  useState,
} from 'react';
import { toast } from 'sonner';
import { Button } from '../components/button.tsx';
import { Notice } from '../components/notice.tsx';
import { useLanguage } from '../language/texts.ts';
import type { Outcome } from './outcome.ts';
import { type Refusals, wordProblem } from './problem-wording.ts';

interface FormState {
  busy: boolean;
  /** By field name, in the user's language. */
  problems: { path: string; message: string }[];
}

const FormContext = createContext<FormState>({ busy: false, problems: [] });

function belongsTo(name: string, path: string): boolean {
  return path === name || path.startsWith(`${name}.`);
}

export function useFieldProblem(name: string): string | undefined {
  return useContext(FormContext).problems.find(({ path }) => belongsTo(name, path))?.message;
}

export interface ActionFormProps {
  /** The handler in the route's `actions`. */
  intent: string;
  /** Another route's address, when the handler is not this route's. */
  action?: string;
  /** Sent as hidden fields. */
  values?: Record<string, string>;
  refusals?: Refusals;
  /** The toast that says it worked. */
  success?: string;
  onDone?: (outcome: Outcome) => void;
  onRefused?: (code: string) => void;
  /** For a form that is only a button: a refusal is a toast. */
  inline?: boolean;
  /** For a form with a file. */
  multipart?: boolean;
  /** The path of the fields to empty once it has worked, such as a pasted secret. */
  clears?: string;
  className?: string;
  children: ReactNode;
}

/** Posts without leaving the page, so nothing typed is lost. It shows each refusal beside its field. */
export function ActionForm(props: ActionFormProps): ReactNode {
  const { intent, values = {}, inline, children } = props;
  const fetcher = useFetcher<() => Outcome>();
  const navigate = useNavigate();
  const language = useLanguage();
  const element = useRef<HTMLFormElement>(null);
  const [unplaced, setUnplaced] = useState<string[]>([]);
  // A form that is sent before the scripts have loaded gets its answer as a new page.
  const posted = useActionData<() => Outcome>();
  const outcome = fetcher.data ?? (!inline && posted?.intent === intent ? posted : undefined);
  const problem = outcome?.problem;
  const word = (message: string): string =>
    wordProblem(problem?.code ?? '', message, language, props.refusals);
  const problems = problem?.fields.map(({ path, message }) => ({ path, message: word(message) })) ?? [];

  useEffect(() => {
    if (!outcome) return;
    const controls = [
      ...(element.current?.querySelectorAll<HTMLInputElement>('[name]:not([type=hidden])') ?? []),
    ];
    if (!problem) {
      setUnplaced([]);
      for (const control of controls)
        if (props.clears && belongsTo(props.clears, control.name)) control.value = '';
      if (props.success) toast.success(props.success);
      props.onDone?.(outcome);
      if (outcome.next) navigate(outcome.next);
      return;
    }
    props.onRefused?.(problem.code);
    const homeless = problems.filter(({ path }) => !controls.some(({ name }) => belongsTo(name, path)));
    const messages = problems.length > 0 ? homeless.map(({ message }) => message) : [word(problem.message)];
    if (inline) toast.error(messages.join(' '));
    else setUnplaced(messages);
    controls.find(({ name }) => problems.some(({ path }) => belongsTo(name, path)))?.focus();
  }, [outcome]);

  const busy = fetcher.state !== 'idle';
  return (
    <fetcher.Form
      ref={element}
      method="post"
      action={props.action}
      encType={props.multipart ? 'multipart/form-data' : undefined}
      className={props.className ?? (inline ? 'inline-form' : 'stack')}
      onSubmit={(event) => busy && event.preventDefault()}
      noValidate
    >
      {Object.entries({ ...values, intent }).map(([name, value]) => (
        <input key={name} type="hidden" name={name} value={value} />
      ))}
      {unplaced.length > 0 && (
        <Notice tone="bad" alert>
          {unplaced.join(' ')}
        </Notice>
      )}
      <FormContext.Provider value={{ busy, problems }}>{children}</FormContext.Provider>
    </fetcher.Form>
  );
}

export function SubmitButton(props: ComponentProps<typeof Button>): ReactNode {
  return <Button variant="primary" {...props} type="submit" busy={useContext(FormContext).busy} />;
}
