import { randomBytes } from 'node:crypto';
import { createVault, type Vault } from '@paggo/domain/platform/vault';
import type { Instance } from '../instance.ts';

export function newEncryptionKey(): string {
  return randomBytes(32).toString('base64');
}

/** A sandbox that was given no key makes its own. */
export function openVault({ settings, dataDir }: Instance): Vault {
  return createVault(settings.encryptionKeys ?? [dataDir.secret('encryption-key', newEncryptionKey)]);
}
