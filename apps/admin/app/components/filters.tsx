import { Form, Link, useSearchParams, useSubmit } from '@remix-run/react';
import { Search } from 'lucide-react';
import { type ReactNode, type RefObject, useEffect, useRef } from 'react';
import type { Option } from '../forms/fields.tsx';
import { common } from '../language/common.ts';
import { useTexts } from '../language/texts.ts';

export const CURSORS = ['after', 'before'];
const TYPING_PAUSE_MS = 300;

export function useIsFiltered(): boolean {
  const [params] = useSearchParams();
  return [...params].some(([name, value]) => value && name !== 'index');
}

/** Keeps a control in step with the address, as when the user goes back, except while they are typing in it. */
function useFilter<Control extends HTMLInputElement | HTMLSelectElement>(
  name: string,
): { name: string; defaultValue: string; ref: RefObject<Control> } {
  const value = useSearchParams()[0].get(name) ?? '';
  const ref = useRef<Control>(null);
  useEffect(() => {
    const control = ref.current;
    const isTyping = control instanceof HTMLInputElement && control === document.activeElement;
    if (control && !isTyping) control.value = value;
  }, [value]);
  return { name, defaultValue: value, ref };
}

/** Puts its controls' values in the address as they change, and starts again from the first page. */
export function Filters({ children }: { children: ReactNode }): ReactNode {
  const t = useTexts(common);
  const submit = useSubmit();
  const [params] = useSearchParams();
  const pause = useRef<number>();
  useEffect(() => () => window.clearTimeout(pause.current), []);

  function apply(form: HTMLFormElement, delay: number): void {
    window.clearTimeout(pause.current);
    pause.current = window.setTimeout(() => {
      const filled = [...new FormData(form)].flatMap(([name, value]) =>
        value ? [[name, String(value)]] : [],
      );
      submit(new URLSearchParams(filled), { replace: delay > 0, preventScrollReset: true });
    }, delay);
  }

  return (
    <Form
      className="filters"
      role="search"
      aria-label={t.filters}
      onChange={({ currentTarget, target }) =>
        apply(currentTarget, target instanceof HTMLInputElement ? TYPING_PAUSE_MS : 0)
      }
      onSubmit={(event) => {
        event.preventDefault();
        apply(event.currentTarget, 0);
      }}
    >
      {children}
      {[...params.keys()].some((name) => !CURSORS.includes(name)) && <Link to="?">{t.clearFilters}</Link>}
    </Form>
  );
}

export function SearchFilter({ name = 'q', label }: { name?: string; label: string }): ReactNode {
  return (
    <div className="control search-filter">
      <Search />
      <input
        type="search"
        maxLength={200}
        aria-label={label}
        placeholder={label}
        {...useFilter<HTMLInputElement>(name)}
      />
    </div>
  );
}

interface SelectFilterProps {
  name: string;
  label: string;
  options: Option[];
  /** What no choice means. "All" by default. */
  blank?: string;
}

export function SelectFilter({ name, label, options, blank }: SelectFilterProps): ReactNode {
  const t = useTexts(common);
  const filter = useFilter<HTMLSelectElement>(name);
  return (
    <label className="filter" data-on={filter.defaultValue ? '' : undefined}>
      <span>{label}</span>
      <select aria-label={label} {...filter}>
        <option value="">{blank ?? t.all}</option>
        {options.map((option) => (
          <option key={option.value} value={option.value}>
            {option.label}
          </option>
        ))}
      </select>
    </label>
  );
}

/** Its value is `YYYY-MM-DD`. */
export function DateFilter({ name, label }: { name: string; label: string }): ReactNode {
  const filter = useFilter<HTMLInputElement>(name);
  return (
    <label className="filter" data-on={filter.defaultValue ? '' : undefined}>
      <span>{label}</span>
      <input type="date" {...filter} />
    </label>
  );
}
