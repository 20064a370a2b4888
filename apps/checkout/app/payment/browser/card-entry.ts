import { loadCardModule } from '@paggo/gateways/browser/modules';
import type {
  BrowserAccount,
  HostedFields,
  Purchase,
  Tokenised,
  TypedCard,
} from '@paggo/gateways/browser/port';
import type { CardSetup, CardToken, FormConfig, Problem } from '../protocol.ts';
import { byId, post } from './dom.ts';
import { formatCardNumber, formatExpiry, readCard } from './typed-card.ts';

const FAILED: Tokenised = { ok: false, field: null };

function inputOf(field: string): HTMLInputElement {
  return byId(`card-${field}`);
}

/** Reformats as the buyer types, and keeps the caret after the same digit. */
function mask(input: HTMLInputElement, format: (text: string) => string): void {
  input.addEventListener('input', () => {
    const before = input.value.slice(0, input.selectionStart ?? undefined);
    const atEnd = before === input.value;
    input.value = format(input.value);
    if (!atEnd) input.setSelectionRange(format(before).length, format(before).length);
  });
}

/** The card fields of a form: our own inputs, or one gateway's iframes. */
export class CardEntry {
  readonly #config: () => FormConfig;
  #hosted: { accountId: string; fields: Promise<HostedFields> } | null = null;

  constructor(config: () => FormConfig) {
    this.#config = config;
    mask(inputOf('number'), formatCardNumber);
    mask(inputOf('expiry'), formatExpiry);
  }

  #account({ scriptUrl, settings }: CardSetup): BrowserAccount {
    return { scriptUrl, settings, locale: this.#config().locale };
  }

  /** Puts this account's iframes in the slots, unless they are there. Rejects if its script does not load. */
  mount(setup: CardSetup): Promise<HostedFields> {
    const earlier = this.#hosted;
    if (earlier?.accountId === setup.gatewayAccountId) return earlier.fields;
    const fields = (async () => {
      await earlier?.fields.then((old) => old.unmount()).catch(() => undefined);
      const module = await loadCardModule(setup.gateway);
      if (module.entry !== 'hosted') throw new Error(`${setup.gateway} has no hosted fields.`);
      const slot = (field: string): HTMLElement => byId(`card-${field}-slot`);
      return module.mount(this.#account(setup), {
        number: slot('number'),
        expiry: slot('expiry'),
        cvc: slot('cvc'),
      });
    })();
    this.#hosted = { accountId: setup.gatewayAccountId, fields };
    fields.catch(() => {
      if (this.#hosted?.fields === fields) this.#hosted = null;
    });
    return fields;
  }

  #typed(): ReturnType<typeof readCard> {
    const { value: number } = inputOf('number');
    return readCard({ number, expiry: inputOf('expiry').value, cvc: inputOf('cvc').value }, new Date());
  }

  /** What is plainly wrong, by input. A gateway's iframes are checked only by tokenising. */
  complaints([first]: CardSetup[]): Record<string, string> {
    const wrong = first && !first.hostedFields ? this.#typed().wrong : [];
    return Object.fromEntries(wrong.map((field) => [`card-${field}`, this.#config().complaints[field]]));
  }

  async #tokeniseOwn(
    setup: CardSetup,
    card: TypedCard,
    purchase: Purchase,
    phone?: string,
  ): Promise<Tokenised> {
    const module = await loadCardModule(setup.gateway);
    if (module.entry !== 'own') return FAILED;
    if (!setup.needsSession || phone === undefined)
      return module.tokenise(this.#account(setup), card, purchase);
    const session = await post<{ settings: Record<string, string>; phone: string | null }>('/card-session', {
      gatewayAccountId: setup.gatewayAccountId,
      phone,
    });
    if (!session.phone) return { ok: false, field: 'phone' };
    const account = this.#account({ ...setup, settings: { ...setup.settings, ...session.settings } });
    return module.tokenise(account, card, {
      ...purchase,
      buyer: { ...purchase.buyer, phone: session.phone },
    });
  }

  /** A token for each account that gave one. Only the first to do so may challenge the buyer. */
  async tokenise(setups: CardSetup[], purchase: Purchase, phone: string): Promise<CardToken[] | Problem> {
    const tokens: CardToken[] = [];
    for (const setup of setups) {
      const result = await (setup.hostedFields
        ? this.mount(setup).then((fields) => fields.tokenise(purchase))
        : this.#tokeniseOwn(setup, this.#typed().card, purchase, tokens.length === 0 ? phone : undefined)
      ).catch(() => FAILED);
      if (result.ok)
        tokens.push({ gatewayAccountId: setup.gatewayAccountId, token: result.token, brand: result.brand });
      else if (result.field && tokens.length === 0) return this.#problem(result.field);
    }
    return tokens.length > 0 ? tokens : { outage: true, message: this.#config().complaints.gatewayDown };
  }

  #problem(field: NonNullable<Extract<Tokenised, { ok: false }>['field']>): Problem {
    const message = this.#config().complaints[field];
    if (field === 'authentication') return { message, declined: true };
    return { fields: { [field === 'phone' ? field : `card-${field}`]: message } };
  }
}
