import { isIP } from 'node:net';
import ipaddr from 'ipaddr.js';
import type { Site } from '../platform/deps.ts';

const GLOBAL_IPV6 = ipaddr.IPv6.parseCIDR('2000::/3');
/** Where a developer's receiver runs. Link-local addresses, which clouds serve credentials on, are not among them. */
const SANDBOX_RANGES = ['loopback', 'private', 'uniqueLocal', 'carrierGradeNat'];

/** Whether a webhook may be sent to this IP address. */
export function mayConnectTo(mode: Site['mode'], address: string): boolean {
  if (!ipaddr.isValid(address)) return false;
  // An IPv4 address written as IPv6 is judged as the former.
  const parsed = ipaddr.process(address);
  const range = parsed.range();
  if (range === 'unicast') return parsed instanceof ipaddr.IPv4 || parsed.match(GLOBAL_IPV6);
  return mode === 'sandbox' && SANDBOX_RANGES.includes(range);
}

/** Null when the host is a name. `URL` has already turned forms such as `0x7f.1` into the usual one. */
export function literalAddressOf(url: URL): string | null {
  const host = url.hostname.replace(/^\[|\]$/g, '');
  return isIP(host) ? host : null;
}

/** What can be told against an endpoint's URL without a look-up. A name is judged at each connection. */
export function objectionTo(mode: Site['mode'], url: URL): string | null {
  if (url.username || url.password)
    return 'Leave the user name and password out. Check the signature instead.';
  if (mode === 'live' && url.protocol !== 'https:') return 'Use an https address.';
  const address = /(^|\.)localhost\.?$/.test(url.hostname) ? '127.0.0.1' : literalAddressOf(url);
  return address && !mayConnectTo(mode, address) ? 'Use a public address, not an internal one.' : null;
}
