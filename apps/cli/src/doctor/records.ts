import { HOUR } from '@paggo/core/calendar';
import type { Db, GatewayAccount } from '@paggo/db';
import { adapterFor, configOf, webhookUrl } from '@paggo/domain/gateways/connection';
import type { Deps } from '@paggo/domain/platform/deps';
import { type Finding, fail, ok, warn } from './finding.ts';

/** A daily backup, and some slack. */
const BACKUP_HOURS = 26;

async function checkKeys(deps: Deps, account: GatewayAccount): Promise<Finding> {
  const reply = await adapterFor(deps, account).testConnection();
  if (reply.kind !== 'ok') return fail(reply.message);
  return account.environment === 'LIVE'
    ? ok('its keys work.')
    : warn('its keys work, but move no real money.');
}

/** No gateway lets us test its webhook, so the proof is that an authentic one has arrived. */
async function checkWebhook(deps: Deps, account: GatewayAccount): Promise<Finding> {
  const last = await deps.db.gatewayWebhook.findFirst({
    where: { gatewayAccountId: account.id },
    orderBy: { createdAt: 'desc' },
  });
  if (last) return ok(`its last webhook arrived at ${last.createdAt.toISOString()}.`);
  const { credentials } = configOf(deps, account);
  const blank = deps.gateways[account.gateway].credentials.find(({ key }) => !credentials[key]);
  const advice = blank ? `, and enter its "${blank.label}" in the admin` : '';
  return warn(`no webhook has arrived yet. Give the gateway ${webhookUrl(deps, account)}${advice}.`);
}

async function checkAccount(deps: Deps, account: GatewayAccount): Promise<Finding[]> {
  try {
    deps.vault.open(account.credentials);
  } catch {
    return [fail('its credentials were encrypted with a key that PAGGO_ENCRYPTION_KEYS lacks.')];
  }
  return [await checkKeys(deps, account), await checkWebhook(deps, account)];
}

export async function checkGateways(deps: Deps): Promise<Finding[]> {
  const accounts = await deps.db.gatewayAccount.findMany({
    where: { enabled: true, removedAt: null },
    include: { merchant: { select: { name: true } } },
    orderBy: [{ merchantId: 'asc' }, { priority: 'asc' }],
  });
  if (accounts.length === 0) return [fail('No gateway is connected. Add one in the admin.')];
  const findings: Finding[] = [];
  for (const account of accounts) {
    for (const { level, text } of await checkAccount(deps, account))
      findings.push({ level, text: `${account.merchant.name}, ${account.name}: ${text}` });
  }
  return findings;
}

export async function checkProducts(db: Db): Promise<Finding> {
  const count = await db.product.count({ where: { active: true } });
  return count > 0 ? ok(`On sale: ${count}.`) : fail('Nothing is on sale. Add a product in the admin.');
}

export async function checkBackup({ db, realNow }: Deps): Promise<Finding> {
  const takenAt = (await db.installation.findFirst())?.backedUpAt;
  if (!takenAt)
    return fail('None was ever taken. Run `paggo backup`, and keep `paggo backup --daily` running.');
  const hours = Math.floor((realNow().getTime() - takenAt.getTime()) / HOUR);
  return hours < BACKUP_HOURS
    ? ok(`The last was taken at ${takenAt.toISOString()}.`)
    : fail(`The last is ${hours} hours old. Check that \`paggo backup --daily\` is running.`);
}
