export type FieldKind = 'number' | 'expiry' | 'cvc';

export interface FieldLook {
  placeholder?: string;
  style?: { color?: string; fontFamily?: string; fontSize?: string };
  height: string;
}

/** What a field's frame tells the page. Of the card, only the first digits ever leave the frames. */
export interface FieldEvent {
  event: 'ready' | 'focus' | 'blur' | 'change' | 'binChange' | 'submit';
  complete: boolean;
  empty: boolean;
  bin: string | null;
}

export interface TokenRequest {
  gateway: string;
  publicKey: string;
  holderName?: string;
}

/** With neither, the gateway failed. */
export interface TokenAnswer {
  object?: object;
  flaw?: FieldKind;
}

export interface HostedField {
  mount(slot: Element | null): void;
  unmount(): void;
  focus(): void;
  on(event: string, listener: (event: FieldEvent) => void): void;
}

export interface HostedFields {
  create(kind: FieldKind, look: FieldLook): HostedField;
  tokenize(request: TokenRequest): Promise<TokenAnswer>;
}

/** Runs in the merchant's page, through `scriptOf`: one card's fields, each in a frame on the sandbox's origin. */
export function hostedFields(origin: string, locale: string): HostedFields {
  const group = Math.random().toString(36).slice(2);
  const frames = new Map<FieldKind, { frame: HTMLIFrameElement; ready: Promise<unknown> }>();
  const titles: Record<string, Record<FieldKind, string>> = {
    en: { number: 'Card number', expiry: 'Expiry date', cvc: 'Security code' },
    pt: { number: 'Número do cartão', expiry: 'Validade', cvc: 'Código de segurança' },
    es: { number: 'Número de tarjeta', expiry: 'Vencimiento', cvc: 'Código de seguridad' },
  };

  function create(kind: FieldKind, { placeholder = '', style, height }: FieldLook): HostedField {
    const frame = document.createElement('iframe');
    const listeners: [string, (event: FieldEvent) => void][] = [];
    const on: HostedField['on'] = (event, listener) => void listeners.push([event, listener]);
    const hear = ({ source, data }: MessageEvent<FieldEvent>): void => {
      if (source !== frame.contentWindow) return;
      for (const [event, listener] of listeners) if (event === data.event) listener(data);
    };
    const language = locale.slice(0, 2);
    frame.title = (titles[language] ?? titles.en)?.[kind] ?? kind;
    const query = { ...style, kind, group, placeholder, language, label: frame.title };
    frame.src = `${origin}/browser/field?${new URLSearchParams(query)}`;
    Object.assign(frame.style, {
      display: 'block',
      width: '100%',
      height,
      border: '0',
      colorScheme: 'light',
    });
    on('submit', () => frame.closest('form')?.requestSubmit());
    return {
      on,
      focus: () => frame.contentWindow?.focus(),
      mount(slot) {
        if (!slot) throw new Error(`There is no element to mount the ${kind} field in.`);
        window.addEventListener('message', hear);
        frames.set(kind, { frame, ready: new Promise((resolve) => frame.addEventListener('load', resolve)) });
        slot.replaceChildren(frame);
      },
      unmount() {
        window.removeEventListener('message', hear);
        frames.delete(kind);
        frame.remove();
      },
    };
  }

  async function tokenize(request: TokenRequest): Promise<TokenAnswer> {
    await Promise.all([...frames.values()].map(({ ready }) => ready));
    const target = frames.get('number')?.frame.contentWindow;
    if (!target) throw new Error('The card number field is not mounted.');
    const { port1, port2 } = new MessageChannel();
    target.postMessage(request, origin, [port2]);
    return new Promise((resolve) => {
      port1.onmessage = ({ data }) => resolve(data);
      setTimeout(() => resolve({}), 20_000);
    });
  }

  return { create, tokenize };
}
