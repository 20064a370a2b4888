import { createCipheriv, createDecipheriv, createHash, randomBytes } from 'node:crypto';

/** Encrypts secrets for the database. */
export interface Vault {
  seal(text: string): string;
  open(sealed: string): string;
  /** How a text that the first key sealed begins. */
  currentMark: string;
}

export class UnknownKey extends Error {}

const CIPHER = 'aes-256-gcm';
const TAG_BYTES = 16;

/** The first key seals, and any of them opens. Keys are 32 bytes in base64. */
export function createVault(encodedKeys: string[]): Vault {
  const keys = encodedKeys.map((encoded) => {
    const key = Buffer.from(encoded, 'base64');
    if (key.length !== 32) throw new Error('An encryption key must be 32 bytes, in base64.');
    return { key, id: createHash('sha256').update(key).digest('hex').slice(0, 8) };
  });
  const [current] = keys;
  if (!current) throw new Error('At least one encryption key is needed.');

  const currentMark = `v1.${current.id}.`;

  return {
    currentMark,
    seal(text) {
      const nonce = randomBytes(12);
      const cipher = createCipheriv(CIPHER, current.key, nonce);
      const body = Buffer.concat([cipher.update(text, 'utf8'), cipher.final(), cipher.getAuthTag()]);
      return `${currentMark}${nonce.toString('base64url')}.${body.toString('base64url')}`;
    },
    open(sealed) {
      const [, keyId, nonce = '', encodedBody = ''] = sealed.split('.');
      const found = keys.find(({ id }) => id === keyId);
      if (!found)
        throw new UnknownKey(`A stored secret was encrypted with key ${keyId}, which is not configured.`);
      const body = Buffer.from(encodedBody, 'base64url');
      const decipher = createDecipheriv(CIPHER, found.key, Buffer.from(nonce, 'base64url'));
      decipher.setAuthTag(body.subarray(-TAG_BYTES));
      return Buffer.concat([decipher.update(body.subarray(0, -TAG_BYTES)), decipher.final()]).toString(
        'utf8',
      );
    },
  };
}
