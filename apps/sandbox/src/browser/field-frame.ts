import { brandOf, passesLuhn } from '../cards/card.ts';
import type { FieldEvent, FieldKind, TokenAnswer, TokenRequest } from './hosted-fields.ts';
import { scriptOf } from './script.ts';

/** Runs in a field's frame. The number's frame reads the other two and asks for the token. */
function runField(isCardNumber: typeof passesLuhn, brand: typeof brandOf): void {
  const query = Object.fromEntries(new URLSearchParams(location.search));
  const kind = (['expiry', 'cvc'] as const).find((name) => name === query.kind) ?? 'number';
  const input = document.createElement('input');
  const digitsIn = (field: HTMLInputElement | null): string => field?.value.replace(/\D/g, '') ?? '';
  const kinds: Record<FieldKind, { name: string; fills: AutoFill; holds(digits: string): boolean }> = {
    number: { name: 'cardnumber', fills: 'cc-number', holds: isCardNumber },
    expiry: {
      name: 'exp-date',
      fills: 'cc-exp',
      holds: (digits) => /^(0[1-9]|1[0-2])(20)?\d\d$/.test(digits),
    },
    cvc: { name: 'cvc', fills: 'cc-csc', holds: (digits) => /^\d{3,4}$/.test(digits) },
  };

  function formatted(digits: string): string {
    if (kind === 'cvc') return digits.slice(0, 4);
    if (kind === 'expiry')
      return digits
        .replace(/^[2-9]/, '0$&')
        .slice(0, 6)
        .replace(/^\d\d(?=\d)/, '$& / ');
    if (brand(digits) === 'amex') return digits.slice(0, 15).replace(/^\d{4}(?=\d)|\d{6}(?=\d)/g, '$& ');
    return digits.slice(0, 19).replace(/\d{4}(?=\d)/g, '$& ');
  }

  let bin: string | null = null;
  function tell(event: FieldEvent['event']): void {
    const digits = digitsIn(input);
    const message: FieldEvent = { event, bin, complete: kinds[kind].holds(digits), empty: digits === '' };
    parent.postMessage(message, '*');
  }

  function typedIn(wanted: FieldKind): string {
    for (let place = 0; place < parent.length; place += 1) {
      try {
        const field = parent[place]?.document.querySelector<HTMLInputElement>(`#${wanted}-${query.group}`);
        if (field) return digitsIn(field);
      } catch {
        // A frame from another origin is not one of ours.
      }
    }
    return '';
  }

  async function tokenize({ holderName, ...account }: TokenRequest): Promise<TokenAnswer> {
    const flaw = (['number', 'expiry', 'cvc'] as const).find((name) => !kinds[name].holds(typedIn(name)));
    if (flaw) return { flaw };
    const expiry = typedIn('expiry');
    const dates = { expMonth: expiry.slice(0, 2), expYear: expiry.slice(2) };
    const card = { ...dates, number: typedIn('number'), cvc: typedIn('cvc'), holderName };
    const response = await fetch('/browser/tokens', {
      method: 'POST',
      body: JSON.stringify({ ...account, card }),
    });
    return response.ok ? response.json() : {};
  }

  const { color = '#1a1f36', fontFamily = 'system-ui', fontSize = '16px', placeholder, label = kind } = query;
  Object.assign(input, {
    id: `${kind}-${query.group}`,
    name: kinds[kind].name,
    placeholder,
    inputMode: 'numeric',
  });
  Object.assign(input.style, { color, fontFamily, fontSize });
  input.autocomplete = kinds[kind].fills;
  input.ariaLabel = label;
  document.title = label;
  document.documentElement.lang = query.language ?? 'en';
  document.body.append(input);

  input.addEventListener('input', () => {
    input.value = formatted(digitsIn(input));
    const typedBin = (kind === 'number' && digitsIn(input).match(/^\d{8}/)?.[0]) || null;
    const changed = typedBin !== bin;
    bin = typedBin;
    if (changed) tell('binChange');
    tell('change');
  });
  input.addEventListener('focus', () => tell('focus'));
  input.addEventListener('blur', () => tell('blur'));
  input.addEventListener('keydown', ({ key }) => key === 'Enter' && tell('submit'));
  window.addEventListener('focus', () => input.focus());
  window.addEventListener('message', async ({ source, data, ports: [port] }) => {
    if (source === parent) port?.postMessage(await tokenize(data).catch(() => ({})));
  });
  tell('ready');
}

export const FIELD_PAGE = `<!doctype html>
<html><head><meta charset="utf-8"><style>
html, body, input { width: 100%; height: 100%; margin: 0; padding: 0; overflow: hidden; }
input { display: block; border: 0; outline: 0; background: none; }
input::placeholder { color: #6b7385; }
</style></head><body><script>${scriptOf(runField, passesLuhn, brandOf)}</script></body></html>`;
