import type { AccountOption, CardSetup, ExtraField, FormConfig, Way } from './protocol.ts';

export interface Choice {
  method: string | null;
  savedCardId: string | null;
}

/** What the form shows for one choice. The server renders it and the browser keeps it up, so nothing jumps. */
export interface Plan {
  way: Way | null;
  /** The accounts that a typed card is tokenised for. Empty for any other way. */
  setups: CardSetup[];
  fields: ExtraField[];
  maxInstallments: number;
  /** The parts of the form that are visible, by their `data-part`. */
  parts: string[];
}

type Offers = Pick<FormConfig, 'ways' | 'setups'>;

export function wayOf({ ways }: Offers, { method, savedCardId }: Choice): Way | null {
  const ofMethod = ways.filter((way) => way.method === method);
  return ofMethod.find((way) => way.savedCardId === savedCardId) ?? ofMethod[0] ?? ways[0] ?? null;
}

/** A gateway's iframes serve that gateway alone. Our own inputs serve all the others at once. */
function setupsFor(offers: Offers, accounts: AccountOption[], failed: string[]): CardSetup[] {
  const left = accounts
    .filter(({ gatewayAccountId: id }) => !failed.includes(id))
    .flatMap(({ gatewayAccountId: id }) => offers.setups.filter((setup) => setup.gatewayAccountId === id));
  return left[0]?.hostedFields ? [left[0]] : left.filter((setup) => !setup.hostedFields);
}

/** `failed` are the accounts that could not take a typed card on this page. */
export function planOf(offers: Offers, choice: Choice, failed: string[] = []): Plan {
  const way = wayOf(offers, choice);
  if (!way) return { way, setups: [], fields: [], maxInstallments: 1, parts: [] };
  const typesCard = way.method === 'CARD' && !way.savedCardId;
  const setups = typesCard ? setupsFor(offers, way.accounts, failed) : [];
  const accounts = way.accounts.filter(
    ({ gatewayAccountId: id }) => !typesCard || setups.some((setup) => setup.gatewayAccountId === id),
  );
  // All that any of them needs, so that failing over among them asks nothing more.
  const fields = [...new Set(accounts.flatMap((account) => account.buyerFields))];
  const maxInstallments = Math.max(1, ...accounts.map((account) => account.maxInstallments));
  const parts = [
    way.method,
    ...fields,
    !fields.includes('PHONE') && 'phone-optional',
    typesCard && 'new-card',
    typesCard && (setups[0]?.hostedFields ? 'hosted' : 'own'),
    typesCard && accounts.some((account) => account.savesCards) && 'save-card',
    maxInstallments > 1 && 'installments',
  ];
  return { way, setups, fields, maxInstallments, parts: parts.filter((part) => part !== false) };
}
