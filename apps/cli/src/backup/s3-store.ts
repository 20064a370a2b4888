import { tmpdir } from 'node:os';
import { Client } from 'minio';
import type { S3Account } from '../settings.ts';
import { SetupError } from '../setup-error.ts';
import type { BackupStore } from './store.ts';

/** `address` is `s3://bucket` or `s3://bucket/prefix`. */
export function s3Store(address: string, account: S3Account | null): BackupStore {
  if (!account) throw new SetupError(`${address} needs S3_ACCESS_KEY_ID and S3_SECRET_ACCESS_KEY.`);
  const { endpoint, ...access } = account;
  const { hostname, port, protocol } = new URL(endpoint);
  const client = new Client({
    endPoint: hostname,
    port: Number(port),
    useSSL: protocol === 'https:',
    ...access,
  });
  const [bucket = '', ...folders] = address.slice('s3://'.length).split('/').filter(Boolean);
  const prefix = folders.map((folder) => `${folder}/`).join('');

  return {
    address: address.replace(/\/+$/, ''),
    draftFolder: async () => tmpdir(),
    async put(name, draft) {
      await client.fPutObject(bucket, prefix + name, draft, { 'Content-Type': 'application/gzip' });
    },
    read: (name) => client.getObject(bucket, prefix + name),
    async list() {
      const objects: { name?: string }[] = await client.listObjectsV2(bucket, prefix).toArray();
      return objects.flatMap(({ name }) => name?.slice(prefix.length) ?? []);
    },
    remove: (name) => client.removeObject(bucket, prefix + name),
  };
}
