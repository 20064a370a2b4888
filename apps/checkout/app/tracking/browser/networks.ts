import { toDecimal } from '@paggo/core/money';
import type { CheckoutEvent, PixelIds, Report } from '../events.ts';

export type Send = (report: Report) => void;
type Call = (...parts: unknown[]) => void;

/** Each network optimises for its own names, so these are sent beside ours. */
const STANDARD: Partial<Record<CheckoutEvent, { social: string; google: string }>> = {
  checkout_view: { social: 'ViewContent', google: 'view_item' },
  checkout_initiate: { social: 'InitiateCheckout', google: 'begin_checkout' },
  checkout_payment: { social: 'AddPaymentInfo', google: 'add_payment_info' },
  checkout_success: { social: 'Purchase', google: 'purchase' },
};

function load(src: string): void {
  document.head.append(Object.assign(document.createElement('script'), { src, async: true }));
}

function worth({ total }: Report): { value: number; currency: string } {
  return { value: Number(toDecimal(total)), currency: total.currency };
}

function meta(id: string): Send {
  const queue: unknown[][] = [];
  const fbq: Call & { callMethod?: Call } = (...parts) =>
    fbq.callMethod ? fbq.callMethod(...parts) : queue.push(parts);
  Object.assign(fbq, { queue, push: fbq, loaded: true, version: '2.0', disablePushState: true });
  Object.assign(window, { fbq, _fbq: fbq });
  load('https://connect.facebook.net/en_US/fbevents.js');
  // Left on, the pixel reads the form's fields and buttons by itself.
  fbq('set', 'autoConfig', false, id);
  fbq('init', id);
  fbq('track', 'PageView');
  return (report) => {
    const { event, product, orderId } = report;
    const details = {
      ...worth(report),
      content_type: 'product',
      content_ids: [product.id],
      content_name: product.name,
    };
    fbq('trackCustom', event, details);
    const standard = STANDARD[event]?.social;
    if (standard) fbq('track', standard, details, orderId ? { eventID: orderId } : {});
  };
}

function google(tags: string[], conversion: string | null): Send {
  const dataLayer: unknown[] = [];
  const gtag: Call = function gtag() {
    // biome-ignore lint/complexity/noArguments: Google's tag takes an `arguments` object as a command, and not an array.
    dataLayer.push(arguments);
  };
  Object.assign(window, { dataLayer, gtag });
  load(`https://www.googletagmanager.com/gtag/js?id=${encodeURIComponent(tags[0] ?? '')}`);
  gtag('js', new Date());
  for (const tag of tags) gtag('config', tag);
  return (report) => {
    const { event, product, orderId } = report;
    const sale = { ...worth(report), transaction_id: orderId };
    const details = { ...sale, items: [{ item_id: product.id, item_name: product.name, quantity: 1 }] };
    for (const name of [event, STANDARD[event]?.google]) if (name) gtag('event', name, details);
    if (conversion && event === 'checkout_success')
      gtag('event', 'conversion', { ...sale, send_to: conversion });
  };
}

function tiktok(id: string): Send {
  const source = 'https://analytics.tiktok.com/i18n/pixel/events.js';
  // Its script takes over this queue, and puts its own methods in place of these.
  const queue: unknown[][] = [];
  const queued =
    (method: string): Call =>
    (...parts) =>
      void queue.push([method, ...parts]);
  const ttq = Object.assign(queue, {
    page: queued('page'),
    track: queued('track'),
    _i: { [id]: Object.assign([], { _u: source }) },
    _t: { [id]: Date.now() },
    _o: { [id]: {} },
  });
  Object.assign(window, { ttq, TiktokAnalyticsObject: 'ttq' });
  load(`${source}?sdkid=${encodeURIComponent(id)}&lib=ttq`);
  ttq.page();
  return (report) => {
    const { event, product, orderId } = report;
    const details = {
      ...worth(report),
      content_type: 'product',
      content_id: product.id,
      content_name: product.name,
    };
    const current: typeof ttq = Reflect.get(window, 'ttq');
    for (const name of [event, STANDARD[event]?.social])
      if (name) current.track(name, details, orderId ? { event_id: orderId } : {});
  };
}

/** Loads the script of each network that has an id. */
export function connect(ids: PixelIds): Send[] {
  const { metaPixelId, ga4MeasurementId, googleAdsId, googleAdsLabel, tiktokPixelId } = ids;
  const tags = [ga4MeasurementId, googleAdsId].filter((tag) => tag !== null);
  return [
    ...(metaPixelId ? [meta(metaPixelId)] : []),
    ...(tags.length > 0
      ? [google(tags, googleAdsId && googleAdsLabel && `${googleAdsId}/${googleAdsLabel}`)]
      : []),
    ...(tiktokPixelId ? [tiktok(tiktokPixelId)] : []),
  ];
}
