const LONGEST_WAIT_MS = 500;

/**
 * An inline script that fetches and runs these modules, in order, once the page is painted. On a slow phone they
 * would otherwise compete with it. A hidden tab paints nothing, so the wait has an end.
 */
export function loaderOf(urls: string[]): string {
  return `new Promise((go) => {
  setTimeout(go, ${LONGEST_WAIT_MS});
  new PerformanceObserver(go).observe({ type: 'paint', buffered: true });
}).then(() => {
  for (const src of ${JSON.stringify(urls)})
    document.head.append(Object.assign(document.createElement('script'), { type: 'module', async: false, src }));
});`;
}
