import { showChallenge } from '../../browser/challenge-dialog.ts';
import { scriptOf } from '../../browser/script.ts';
import { scriptAddress } from '../../browser/script-address.ts';
import { passesLuhn } from '../../cards/card.ts';

type TypedCard = Partial<
  Record<'publicKey' | 'holder' | 'number' | 'expMonth' | 'expYear' | 'securityCode', string>
>;

/** RSA with PKCS #1 v1.5 padding, for a 2048-bit key. Web Crypto has neither that padding nor a synchronous call. */
function encrypt(publicKey: string, text: string): string {
  const size = 256;
  const numberOf = (bytes: number[]): bigint => bytes.reduce((sum, byte) => (sum << 8n) + BigInt(byte), 0n);
  // The key ends with its modulus, then five bytes that give the exponent 65537.
  const modulus = numberOf([...atob(publicKey).slice(-size - 5, -5)].map((byte) => byte.charCodeAt(0)));
  const message = new TextEncoder().encode(text);
  const padding = crypto.getRandomValues(new Uint8Array(size - 3 - message.length)).map((byte) => byte || 1);
  const block = numberOf([0, 2, ...padding, 0, ...message]);
  let power = block;
  for (let squarings = 0; squarings < 16; squarings += 1) power = (power * power) % modulus;
  const hex = ((power * block) % modulus).toString(16).padStart(size * 2, '0');
  return btoa(hex.replace(/../g, (byte) => String.fromCharCode(Number.parseInt(byte, 16))));
}

/** PagBank's script: card encryption and 3-D Secure. */
function definePagSeguro(
  address: typeof scriptAddress,
  isCardNumber: typeof passesLuhn,
  seal: typeof encrypt,
  challenge: typeof showChallenge,
): void {
  const base = address();
  let session = '';

  function encryptCard(card: TypedCard): object {
    const { publicKey = '', holder = '', number = '', expMonth = '', expYear = '', securityCode = '' } = card;
    const errors = Object.entries({
      INVALID_NUMBER: isCardNumber(number),
      INVALID_SECURITY_CODE: /^\d{3,4}$/.test(securityCode),
      INVALID_EXPIRATION_MONTH: /^(0?[1-9]|1[0-2])$/.test(expMonth),
      INVALID_EXPIRATION_YEAR: /^(19|20)\d\d$/.test(expYear),
      INVALID_PUBLIC_KEY: /^[\w+/]{392}$/.test(publicKey),
      INVALID_HOLDER: /^[^;]{1,50}$/.test(holder),
    }).flatMap(([code, holds]) => (holds ? [] : [{ code, message: code.toLowerCase() }]));
    const hasErrors = errors.length > 0;
    const text = [number, securityCode, expMonth, expYear, holder, Date.now()].join(';');
    return { encryptedCard: hasErrors ? null : seal(publicKey, text), hasErrors, errors };
  }

  async function authenticate3DS({ data }: { data: object }): Promise<object> {
    const url = new URL(`checkout-sdk/authentications?${new URLSearchParams({ session })}`, base);
    const headers = { 'content-type': 'application/json' };
    const response = await fetch(url, { method: 'POST', headers, body: JSON.stringify(data) });
    const reply = await response.json();
    if (!response.ok) throw Object.assign(new Error('PagSeguroError'), { detail: reply });
    if (reply.challengeUrl && !(await challenge(reply.challengeUrl)))
      return { status: 'CHANGE_PAYMENT_METHOD' };
    return { status: 'AUTH_FLOW_COMPLETED', id: reply.id, authenticationStatus: 'AUTHENTICATED' };
  }

  function setUp(options: { session: string }): void {
    session = options.session;
  }

  Reflect.set(window, 'PagSeguro', { encryptCard, setUp, authenticate3DS });
}

export const PAGSEGURO_JS = scriptOf(definePagSeguro, scriptAddress, passesLuhn, encrypt, showChallenge);
