const SEPARATOR = '~';

/** A card token with what else the browser learnt, such as a device id or a 3-D Secure result. */
export function joinToken(token: string, ...extras: (string | undefined)[]): string {
  return [token, ...extras].join(SEPARATOR).replace(/~+$/, '');
}

/** A bare token has no extras. */
export function splitToken(joined: string): [token: string, ...extras: (string | undefined)[]] {
  const [token = '', ...extras] = joined.split(SEPARATOR);
  return [token, ...extras.map((extra) => extra || undefined)];
}
