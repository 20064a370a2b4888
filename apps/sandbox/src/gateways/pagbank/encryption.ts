import { constants, generateKeyPair, privateDecrypt, publicEncrypt } from 'node:crypto';
import { promisify } from 'node:util';
import type { Account } from '../../accounts/account.ts';
import { type CardEntry, cardEntrySchema } from '../../cards/card.ts';

const LONGEST_HOLDER = 50;

export async function newKeyPair(): Promise<{ publicKey: string; privateKey: string }> {
  const { publicKey, privateKey } = await promisify(generateKeyPair)('rsa', {
    modulusLength: 2048,
    publicKeyEncoding: { type: 'spki', format: 'der' },
    privateKeyEncoding: { type: 'pkcs8', format: 'pem' },
  });
  return { publicKey: publicKey.toString('base64'), privateKey };
}

export function encryptCard(
  account: Account,
  { number, cvc, expMonth, expYear, holderName }: CardEntry,
): string {
  const key = `-----BEGIN PUBLIC KEY-----\n${account.key('publicKey')}\n-----END PUBLIC KEY-----`;
  const text = [number, cvc, expMonth, expYear, holderName.slice(0, LONGEST_HOLDER), Date.now()].join(';');
  return publicEncrypt({ key, padding: constants.RSA_PKCS1_PADDING }, Buffer.from(text)).toString('base64');
}

/** Gives nothing unless the card was encrypted for this account. */
export function decryptCard(account: Account, encrypted: string): CardEntry | undefined {
  const key = account.key('privateKey');
  try {
    // Node no longer removes PKCS #1 v1.5 padding: the text starts after the padding's closing zero.
    const block = privateDecrypt(
      { key, padding: constants.RSA_NO_PADDING },
      Buffer.from(encrypted, 'base64'),
    );
    const text = block.subarray(block.indexOf(0, 2) + 1).toString();
    const [number, cvc, expMonth, expYear, holderName] = text.split(';');
    return cardEntrySchema.safeParse({ number, cvc, expMonth, expYear, holderName }).data;
  } catch {
    return undefined;
  }
}
