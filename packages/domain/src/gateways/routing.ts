import { formatMoney, type Money } from '@paggo/core/money';
import {
  CHOICES,
  missingFields,
  type Need,
  OBSTACLES,
  type Offer,
  type Route,
  route,
  WAITS,
} from '@paggo/core/routing';
import type { BuyerField } from '@paggo/core/vocabulary';
import type { GatewayAccount, PaymentMethod, Prisma, Tx } from '@paggo/db';
import { z } from 'zod';
import type { Deps } from '../platform/deps.ts';
import { Refusal, refuseField } from '../platform/refusal.ts';
import { capabilitiesOf } from './connection.ts';

export const storedRouting = z.array(
  z.object({
    accountId: z.string(),
    chosen: z.boolean(),
    reason: z.enum([...OBSTACLES, ...CHOICES, ...WAITS]),
  }),
);

export const ROUTABLE_ACCOUNTS = {
  gatewayAccounts: { where: { removedAt: null } },
} satisfies Prisma.MerchantInclude;

export function routableAccounts(tx: Tx, merchantId: string): Promise<GatewayAccount[]> {
  return tx.gatewayAccount.findMany({ where: { merchantId, removedAt: null } });
}

export interface AccountOffer extends Offer {
  account: GatewayAccount;
}

export interface PaymentNeed extends Need {
  method: PaymentMethod;
  currency: string;
}

function offerOf(deps: Deps, account: GatewayAccount, { method, currency }: PaymentNeed): AccountOffer {
  const { methods, maxInstallments, savesCards, unattendedCharges } = capabilitiesOf(deps, account);
  const capability = account.methods.includes(method) ? methods[method] : undefined;
  const merchantWants = account.currencies.length === 0 || account.currencies.includes(currency);
  const limits = capability && {
    takesCurrency: merchantWants && (capability.currencies?.includes(currency) ?? true),
    minimum: capability.minimumAmount(currency),
    maximum: capability.maximumAmount(currency),
    buyerFields: capability.buyerFields,
  };
  const { id, gateway, priority, enabled, healthy } = account;
  return {
    id,
    gateway,
    priority,
    enabled,
    healthy,
    limits: limits ?? null,
    maxInstallments,
    savesCards,
    unattendedCharges,
    account,
  };
}

export function routePayment(deps: Deps, accounts: GatewayAccount[], need: PaymentNeed): Route<AccountOffer> {
  return route(
    accounts.map((account) => offerOf(deps, account, need)),
    need,
  );
}

/** Some account takes the method and the currency, but none takes so little. */
export function isTooSmallToCharge(
  deps: Deps,
  accounts: GatewayAccount[],
  method: PaymentMethod,
  { amount, currency }: Money,
): boolean {
  const { usable, passedOver } = routePayment(deps, accounts, {
    method,
    currency,
    amounts: [amount],
    installments: 1,
    savesCard: false,
    unattended: false,
    tokenHolders: null,
    buyerFields: null,
    preferredGateway: null,
  });
  return usable.length === 0 && passedOver.some(({ obstacle }) => obstacle === 'below_minimum');
}

const FIELD_NAMES: Record<BuyerField, string> = {
  document: 'CPF or CNPJ',
  phone: 'phone number',
  address: 'address',
};

/** Why no account can take a payment, told by the one that came closest. */
export function refusalOfRoute(deps: Deps, { passedOver }: Route<AccountOffer>, need: PaymentNeed): Refusal {
  const [closest] = passedOver.toSorted(
    (a, b) => OBSTACLES.indexOf(b.obstacle) - OBSTACLES.indexOf(a.obstacle),
  );
  if (!closest || closest.obstacle === 'disabled')
    return new Refusal('NO_GATEWAY', 'The seller has no payment gateway switched on.');
  const { offer, obstacle } = closest;
  const { name } = deps.gateways[offer.gateway];
  const money = (amount = 0): string => formatMoney({ amount, currency: need.currency }, 'en-US');

  switch (obstacle) {
    case 'method':
      return refuseField(
        'METHOD_NOT_SUPPORTED',
        'method',
        `None of the seller's gateways takes the method ${need.method}.`,
      );
    case 'currency':
      return refuseField(
        'CURRENCY_NOT_SUPPORTED',
        'method',
        `None of the seller's gateways takes the currency ${need.currency} by ${need.method}.`,
      );
    case 'no_token':
      return refuseField(
        'CARD_TOKEN_REQUIRED',
        'cardTokens',
        'The card has no token for a gateway account that can take this payment.',
      );
    case 'cannot_save_card':
    case 'no_unattended_charges':
      return refuseField('CARD_CANNOT_BE_SAVED', 'method', `${name} cannot keep a card for later charges.`);
    case 'below_minimum': {
      const smallest = Math.min(...need.amounts.filter((amount) => amount > 0));
      return new Refusal(
        'AMOUNT_BELOW_MINIMUM',
        `A charge of ${money(smallest)} is under the minimum of ${money(offer.limits?.minimum)} at ${name}.`,
      );
    }
    case 'above_maximum':
      return new Refusal(
        'AMOUNT_ABOVE_MAXIMUM',
        `A charge of ${money(Math.max(...need.amounts))} is over the maximum of ${money(offer.limits?.maximum)} at ${name}.`,
      );
    case 'installments':
      return refuseField(
        'TOO_MANY_INSTALLMENTS',
        'installments',
        `${name} cannot split this payment into ${need.installments} instalments.`,
      );
    case 'buyer_fields': {
      const fields = missingFields(offer, need).map((field) => ({
        path: `customer.${field}`,
        message: `${name} needs the buyer's ${FIELD_NAMES[field]}.`,
      }));
      return new Refusal('BUYER_FIELD_REQUIRED', fields.map((field) => field.message).join(' '), fields);
    }
  }
}
