import { addMonths, dateIn, monthsIn } from '@paggo/core/calendar';
import { comparable } from '@paggo/core/import/fields';
import { type Prices, stagesFrom } from '@paggo/core/pricing';
import type { Buyer } from '@paggo/core/vocabulary';
import type { GatewayAccount, Merchant, Product } from '@paggo/db';
import { fieldsGiven } from '../customers/buyer.ts';
import { type PaymentNeed, routableAccounts, routePayment } from '../gateways/routing.ts';
import { merchantNow } from '../platform/clock.ts';
import type { Deps } from '../platform/deps.ts';
import type { CardEntry, SubscriptionEntry } from './entry.ts';
import type { RowCells } from './row-cells.ts';

/** What rows are checked against. */
export interface Shop {
  deps: Deps;
  timezone: string;
  today: string;
  /** The last date within so many months. */
  horizon(months: number): string;
  productNamed(text: string): Product | null;
  accounts: GatewayAccount[];
}

export async function openShop(deps: Deps, merchant: Merchant): Promise<Shop> {
  const { id: merchantId, timezone } = merchant;
  const products = await deps.db.product.findMany({ where: { merchantId, cycle: { not: null } } });
  // "Pro" and "Pro+" are two products, so punctuation counts here.
  const nameKey = (name: string): string => name.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  const byName = new Map<string, Product | null>();
  for (const product of products)
    byName.set(nameKey(product.name), byName.has(nameKey(product.name)) ? null : product);
  const now = merchantNow(deps, merchant);
  const horizons = new Map<number, string>();
  return {
    deps,
    timezone,
    today: dateIn(now, timezone),
    horizon(months) {
      const date = horizons.get(months) ?? dateIn(addMonths(now, months, timezone), timezone);
      horizons.set(months, date);
      return date;
    },
    productNamed(text) {
      const named = byName.get(nameKey(text));
      return named === undefined
        ? (products.find(({ id, slug }) => id === text || slug === text) ?? null)
        : named;
    },
    accounts: await routableAccounts(deps.db, merchantId),
  };
}

export function pricesOf(entry: SubscriptionEntry, { totalCycles }: Pick<Product, 'totalCycles'>): Prices {
  const { price, percentOff, amountOff, discountCycles, paidCycles } = entry;
  const discountUntilCycle = discountCycles === null ? null : paidCycles + discountCycles;
  return { price, firstPaymentAmount: null, percentOff, amountOff, discountUntilCycle, totalCycles };
}

function accountNamed({ accounts, deps }: Shop, text: string): GatewayAccount | null {
  const [account, another] = accounts.filter(
    ({ id, gateway }) => !text || id === text || comparable(deps.gateways[gateway].name) === comparable(text),
  );
  return account && !another ? account : null;
}

const CARD_FIELDS = { customerId: 'gatewayCustomerId', brand: 'cardBrand' } as const;
const BUYER_FIELDS = { document: 'document', phone: 'phone', address: 'street' } as const;

/** Gives the card with its account's id, or null if its renewals could not be charged. */
function checkCard(row: RowCells, shop: Shop, card: CardEntry, buyer: Buyer): CardEntry | null {
  const account = accountNamed(shop, card.gateway);
  if (!account) return row.note('UNKNOWN_GATEWAY', 'gateway');
  const gateway = shop.deps.gateways[account.gateway];
  const buyerNeeds = gateway.capabilities(account.switches).methods.CARD?.buyerFields ?? [];
  const lacking = [
    ...gateway.storedCardNeeds.filter((part) => !card[part]).map((part) => CARD_FIELDS[part]),
    ...buyerNeeds.filter((field) => !fieldsGiven(buyer).includes(field)).map((field) => BUYER_FIELDS[field]),
  ];
  for (const field of lacking) row.note('CARD_UNUSABLE', field);
  return lacking.length === 0 ? { ...card, gateway: account.id } : null;
}

function canBeCharged({ deps, accounts }: Shop, entry: SubscriptionEntry, product: Product): boolean {
  const need: PaymentNeed = {
    method: entry.method,
    currency: entry.currency,
    amounts: stagesFrom(pricesOf(entry, product), entry.paidCycles + 1).map(({ amount }) => amount),
    installments: 1,
    savesCard: false,
    unattended: false,
    tokenHolders: entry.card && [entry.card.gateway],
    buyerFields: null,
    preferredGateway: null,
  };
  return routePayment(deps, accounts, need).usable.length > 0;
}

/** Completes a row from the catalogue and the gateway accounts, and notes whatever would keep it from renewing. */
export function checkAgainstShop(
  row: RowCells,
  shop: Shop,
  buyer: Buyer,
  read: SubscriptionEntry,
): SubscriptionEntry {
  const product = shop.productNamed(read.productName);
  if (!product?.cycle) return (read.productName && row.note('UNKNOWN_PRODUCT', 'product')) || read;
  const period = read.period ?? { cycle: product.cycle, interval: product.interval };
  const card = read.card && checkCard(row, shop, read.card, buyer);
  const entry = { ...read, productId: product.id, productName: product.name, period, card };

  if (entry.nextBillingDate <= shop.today) row.note('DATE_PASSED', 'nextBillingDate');
  else if (entry.nextBillingDate > shop.horizon(monthsIn(period))) row.note('DATE_FAR', 'nextBillingDate');
  if (product.totalCycles !== null && entry.paidCycles > 0) row.require('paidCycles');
  if (entry.paidCycles >= (product.totalCycles ?? Number.POSITIVE_INFINITY))
    row.note('NO_CYCLES_LEFT', 'paidCycles');
  else if (!canBeCharged(shop, entry, product)) row.note('CANNOT_CHARGE', 'price');
  return entry;
}
