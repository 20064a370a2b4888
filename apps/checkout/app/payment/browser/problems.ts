import type { Problem } from '../protocol.ts';
import { byId } from './dom.ts';

/** A card field has both an input and a slot for an iframe. */
function controlsOf(id: string): HTMLElement[] {
  return [...document.querySelectorAll<HTMLElement>(`#${id}, #${id}-slot`)];
}

export function setFieldError(id: string, message: string): void {
  const line = document.getElementById(`${id}-error`);
  if (line) line.textContent = message;
  for (const control of controlsOf(id)) {
    if (message) control.setAttribute('aria-invalid', 'true');
    else control.removeAttribute('aria-invalid');
  }
}

export function clearProblems(form: HTMLFormElement): void {
  byId('payment-problem').hidden = true;
  for (const { id } of form.querySelectorAll('[aria-invalid]')) setFieldError(id, '');
}

/** Each error stands beside its field, and the first gets the focus. Anything else stands above the button. */
export function showProblem({ message, link, fields = {} }: Problem): void {
  const unplaced: string[] = [];
  for (const [id, error] of Object.entries(fields)) {
    setFieldError(id, error);
    if (!controlsOf(id).some((control) => control.offsetParent)) unplaced.push(error);
  }
  const text = message ?? unplaced[0];
  const notice = byId('payment-problem');
  if (text) {
    const anchor = link && Object.assign(document.createElement('a'), { href: link.href, text: link.text });
    notice.lastElementChild?.replaceChildren(text, ...(anchor ? [' ', anchor] : []));
    notice.hidden = false;
  }
  const invalid = [...document.querySelectorAll<HTMLElement>('[aria-invalid]')].find(
    (one) => one.offsetParent,
  );
  const target = invalid ?? notice;
  (target.querySelector('iframe') ?? target).focus({ preventScroll: true });
  target.scrollIntoView({ block: 'center' });
}
