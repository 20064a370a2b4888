const TIMEOUT_MS = 15_000;

/** Rejects unless the answer is 2xx. The error leaves out both bodies: they may hold a phone number. */
export async function call(service: string, url: string, init: RequestInit): Promise<string> {
  const response = await fetch(url, { ...init, signal: AbortSignal.timeout(TIMEOUT_MS) });
  const body = await response.text();
  if (response.ok) return body;
  const code = /"code":\s*(\d+)/.exec(body)?.[1];
  throw new Error(`${service} answered ${response.status}${code ? ` (error ${code})` : ''}`);
}

export function json(method: 'POST' | 'PUT', body: unknown): RequestInit {
  return { method, headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) };
}
