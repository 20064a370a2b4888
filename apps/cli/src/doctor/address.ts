import { once } from 'node:events';
import { isIP } from 'node:net';
import { connect } from 'node:tls';
import { DAY } from '@paggo/core/calendar';
import type { Settings } from '../settings.ts';
import { causeOf, type Finding, fail, ok, PATIENCE_MS, warn } from './finding.ts';

const RENEW_WITHIN_DAYS = 14;

async function certificateDaysLeft({ hostname: host, port }: URL): Promise<number> {
  const socket = connect({ host, port: Number(port || 443), servername: isIP(host) ? undefined : host });
  try {
    await once(socket, 'secureConnect', { signal: AbortSignal.timeout(PATIENCE_MS) });
    return Math.floor((Date.parse(socket.getPeerCertificate().valid_to) - Date.now()) / DAY);
  } finally {
    socket.destroy();
  }
}

export async function checkAddress(address: string): Promise<Finding> {
  const url = new URL('/ready', address);
  const { origin } = url;
  try {
    const reply = await fetch(url, { redirect: 'manual', signal: AbortSignal.timeout(PATIENCE_MS) });
    if (reply.status !== 200 || (await reply.text()) !== '{"status":"ok"}')
      return fail(`${url} answers HTTP ${reply.status}, and not as a Paggo that is ready. Check the proxy.`);
    if (url.protocol !== 'https:') return fail(`${origin} has no TLS, which gateways and card fields need.`);
    const days = await certificateDaysLeft(url);
    const level = days < RENEW_WITHIN_DAYS ? warn : ok;
    return level(`${origin} answers, and its certificate is good for ${days} more days.`);
  } catch (error) {
    return fail(
      `${origin} cannot be reached (${causeOf(error)}). Check its DNS, its certificate and the proxy.`,
    );
  }
}

export function checkExposure({ mode, trustedProxies, signUpOpen }: Settings): Finding[] {
  if (mode !== 'live')
    return [fail('This is a sandbox. `paggo init`, in a new folder, sets up a live installation.')];
  const worries = [
    trustedProxies.length === 0 &&
      "PAGGO_TRUSTED_PROXIES is not set, so all buyers share the proxy's rate limits.",
    signUpOpen && 'PAGGO_OPEN_SIGN_UP is on: anyone can open a shop here.',
  ].flatMap((text) => (text ? warn(text) : []));
  return worries.length > 0 ? worries : [ok('Live, behind a trusted proxy, with sign-up closed.')];
}
