import type { Address } from '@paggo/core/vocabulary';

const CPF_LENGTH = 11;

export function documentType(document: string): 'CPF' | 'CNPJ' {
  return document.length === CPF_LENGTH ? 'CPF' : 'CNPJ';
}

/** A town with a single postal code has no districts, and gateways still ask for one. */
export function districtOf({ district }: Address): string {
  return district || 'Centro';
}

/** Without the prefix that an IPv4 address gets on a dual-stack socket. */
export function plainIp(ip: string | null): string | undefined {
  return ip?.replace(/^::ffff:(?=\d+\.)/, '');
}
