import { GATEWAY_NAMES } from '../language/common.ts';

/** A sales group's key is any text, so a name that is not known is shown as it came. */
export function nameIn(names: Record<string, string>, key: string | null): string {
  return names[key ?? ''] ?? key ?? '';
}

export function gatewayName(key: string | null): string {
  return nameIn(GATEWAY_NAMES, key);
}
