import type { AccountConfig, BrowserConfig } from '../port.ts';

interface Script {
  url: string;
  /** Its path under an account's `baseUrl`. */
  standIn: string;
}

/** An account with a `baseUrl` loads its script from there and is allowed no other host. */
export function browserConfig(
  { baseUrl }: AccountConfig,
  script: Script | null,
  settings: BrowserConfig['settings'],
  csp: BrowserConfig['csp'],
): BrowserConfig {
  if (!baseUrl) return { scriptUrl: script?.url ?? null, settings, csp };
  const { origin } = new URL(baseUrl);
  return {
    scriptUrl: script && `${baseUrl}${script.standIn}`,
    settings,
    csp: Object.fromEntries(Object.keys(csp).map((directive) => [directive, [origin]])),
  };
}
