const liveIn = (page: Document): HTMLElement[] => [...page.querySelectorAll<HTMLElement>('[data-live]')];

/** Gives a function that replaces the page's `data-live` elements with those of another rendering of it. */
export function liveRegions(): (html: string) => void {
  const rendered = new Map(liveIn(document).map((region) => [region.dataset.live, region.innerHTML]));

  function replace(region: HTMLElement, fresh: HTMLElement): void {
    const chosen = [...region.querySelectorAll<HTMLInputElement>('[type=radio]:checked')];
    const selected = region instanceof HTMLSelectElement ? region.selectedIndex : -1;
    region.replaceChildren(...fresh.childNodes);
    for (const radio of region.querySelectorAll<HTMLInputElement>('[type=radio]')) {
      if (chosen.some(({ name, value }) => name === radio.name && value === radio.value))
        radio.checked = true;
    }
    if (region instanceof HTMLSelectElement) region.selectedIndex = Math.min(selected, region.length - 1);
  }

  return (html) => {
    for (const fresh of liveIn(new DOMParser().parseFromString(html, 'text/html'))) {
      const name = fresh.dataset.live;
      const region = liveIn(document).find(({ dataset }) => dataset.live === name);
      if (!region || rendered.get(name) === fresh.innerHTML) continue;
      rendered.set(name, fresh.innerHTML);
      replace(region, fresh);
    }
  };
}

/** Another rendering of the page, at this address. Null if the page is no longer a payment form. */
export async function renderingAt(url: string): Promise<string | null> {
  const response = await fetch(url, { headers: { 'Paggo-Live': 'true' } });
  if (response.status >= 500) throw new Error(`${url} answered ${response.status}.`);
  const html = await response.text();
  return html.includes('id="payment-config"') ? html : null;
}
