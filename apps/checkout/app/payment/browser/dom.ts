export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  const element = document.querySelector<Kind>(`#${id}`);
  if (!element) throw new Error(`The page has no #${id}.`);
  return element;
}

/** The server wrote it, in a type that both sides share. */
export function configIn<Config>(id: string): Config {
  return JSON.parse(byId(id).dataset.config ?? '');
}

/** The named inputs that are in use. */
export function valuesOf(form: HTMLFormElement): Record<string, string> {
  return Object.fromEntries([...new FormData(form)].map(([name, value]) => [name, String(value)]));
}

export async function post<Reply>(url: string, body: unknown = {}, init: RequestInit = {}): Promise<Reply> {
  const headers = { 'Content-Type': 'application/json' };
  const response = await fetch(url, { method: 'POST', headers, body: JSON.stringify(body), ...init });
  if (!response.ok) throw new Error(`${url} answered ${response.status}.`);
  return response.json();
}
