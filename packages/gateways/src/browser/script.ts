import type { BrowserAccount } from './port.ts';

const PATIENCE_MS = 15_000;
const loads = new Map<string, Promise<void>>();

function load(url: string): Promise<void> {
  return new Promise((resolve, reject) => {
    const script = document.createElement('script');
    const fail = (): void => {
      loads.delete(url);
      script.remove();
      reject(new Error(`${url} did not load.`));
    };
    const timer = setTimeout(fail, PATIENCE_MS);
    script.onload = () => {
      clearTimeout(timer);
      resolve();
    };
    script.onerror = () => {
      clearTimeout(timer);
      fail();
    };
    script.src = url;
    document.head.append(script);
  });
}

/** Loads the account's script once, and gives the global that it defines. A failed load can be tried again. */
export async function gatewayScript<T>({ scriptUrl }: BrowserAccount, name: string): Promise<T> {
  if (!scriptUrl) throw new Error(`This account has no script for ${name}.`);
  const loading = loads.get(scriptUrl) ?? load(scriptUrl);
  loads.set(scriptUrl, loading);
  await loading;
  const sdk: T | undefined = Reflect.get(window, name);
  if (!sdk) throw new Error(`${scriptUrl} did not define ${name}.`);
  return sdk;
}
