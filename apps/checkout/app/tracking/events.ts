import type { Money } from '@paggo/core/money';

export type StepEvent = 'checkout_initiate' | 'checkout_payment' | 'checkout_submit' | 'checkout_declined';
export type CheckoutEvent = 'checkout_view' | StepEvent | 'checkout_success';

export interface Step {
  event: StepEvent;
  total: Money;
}

/** What a page reports by being opened. */
export interface Report {
  event: CheckoutEvent;
  product: { id: string; name: string };
  total: Money;
  /** Also the event's id, which lets Meta merge it with the server's copy. */
  orderId?: string;
}

export interface PixelIds {
  metaPixelId: string | null;
  ga4MeasurementId: string | null;
  googleAdsId: string | null;
  googleAdsLabel: string | null;
  tiktokPixelId: string | null;
}

export interface TrackingConfig extends PixelIds {
  sellerId: string;
  requireConsent: boolean;
  report: Report;
  /** The address to show in place of one that is a secret. */
  publicPath?: string;
}

declare global {
  interface DocumentEventMap {
    'paggo:step': CustomEvent<Step>;
  }
}

/** Heard by the pixels' script, on a page that has it. */
export function announce(step: Step): void {
  document.dispatchEvent(new CustomEvent('paggo:step', { detail: step }));
}
