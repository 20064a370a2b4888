import ipaddr from 'ipaddr.js';

/** What a limit by address counts on: one IPv6 customer has a whole /64 to choose from. */
export function networkOf(ip: string): string {
  if (!ipaddr.isValid(ip)) return ip;
  const address = ipaddr.process(ip);
  return address.toByteArray().slice(0, 8).join('.');
}
