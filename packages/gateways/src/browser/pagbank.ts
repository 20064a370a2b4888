import { phoneParts } from '../shared/phone.ts';
import { plainName, splitName } from '../shared/text.ts';
import { GATEWAY_FAILED, refusedField } from './fields.ts';
import type { BrowserAccount, OwnCardModule, Purchase, Tokenised, TypedCard } from './port.ts';
import { gatewayScript } from './script.ts';
import { joinToken } from './token.ts';

interface PagSeguroJs {
  encryptCard(card: Record<string, string | undefined>): {
    encryptedCard?: string | null;
    errors?: { code: string }[];
  };
  setUp(options: { session: string; env: string | undefined }): void;
  authenticate3DS(request: object): Promise<{ status: string; id?: string; authenticationStatus?: string }>;
}

const HOLDER_LENGTH = 30;

function expiry({ expMonth, expYear }: TypedCard): { expMonth: string; expYear: string } {
  return { expMonth: String(expMonth).padStart(2, '0'), expYear: String(expYear) };
}

function authenticationRequest(card: TypedCard, purchase: Purchase): object {
  const { buyer, installments, amount, currency } = purchase;
  const { address, phone } = buyer;
  const { first, last } = splitName(plainName(buyer.name, 60));
  const holder = { name: plainName(purchase.holderName, HOLDER_LENGTH) };
  return {
    data: {
      customer: {
        name: `${first} ${last}`,
        email: buyer.email,
        phones: phone ? [{ ...phoneParts(phone), type: 'MOBILE' }] : [],
      },
      paymentMethod: {
        type: 'CREDIT_CARD',
        installments,
        card: { number: card.number, ...expiry(card), holder },
      },
      amount: { value: amount, currency },
      billingAddress: address && {
        street: address.street,
        number: address.number,
        regionCode: address.state,
        country: 'BRA',
        city: address.city,
        postalCode: address.postalCode,
      },
      dataOnly: false,
    },
  };
}

async function tokenise(account: BrowserAccount, card: TypedCard, purchase: Purchase): Promise<Tokenised> {
  const sdk = await gatewayScript<PagSeguroJs>(account, 'PagSeguro');
  const { publicKey, session, env } = account.settings;
  const { encryptedCard, errors } = sdk.encryptCard({
    publicKey,
    holder: plainName(purchase.holderName, HOLDER_LENGTH),
    number: card.number,
    ...expiry(card),
    securityCode: card.cvc,
  });
  if (!encryptedCard) return refusedField(errors?.[0]?.code);
  if (!session || purchase.amount === 0) return { ok: true, token: encryptedCard, brand: null };

  // PagBank authenticates before the charge, and shows any challenge itself.
  sdk.setUp({ session, env });
  const { status, id, authenticationStatus } = await sdk.authenticate3DS(
    authenticationRequest(card, purchase),
  );
  const mayCharge =
    status === 'AUTH_NOT_SUPPORTED' ||
    (status === 'AUTH_FLOW_COMPLETED' && authenticationStatus !== 'NOT_AUTHENTICATED');
  return mayCharge
    ? { ok: true, token: joinToken(encryptedCard, id), brand: null }
    : { ok: false, field: 'authentication' };
}

export const cardModule: OwnCardModule = {
  entry: 'own',
  tokenise: (account, card, purchase) => tokenise(account, card, purchase).catch(() => GATEWAY_FAILED),
};
