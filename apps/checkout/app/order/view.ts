import type { OwnPurchase } from '../checkout/session.server.ts';
import type { PaymentOptions } from '../payment/options.ts';
import type { Challenge } from '../payment/protocol.ts';
import type { Drawing } from './codes.server.ts';
import type { Order } from './order.server.ts';

export interface OrderView {
  order: Order;
  /** Set when the page takes a payment. */
  options: PaymentOptions | null;
  drawing: Drawing | null;
  /** The orders of the checkout that made this one, when this is the browser that went through it. */
  ownOrders: OwnPurchase['upsellOrders'];
}

/** What the order page's script is told. */
export interface WatchConfig {
  /** The name of the state that is shown. */
  state: string;
  stateUrl: string;
  checkUrl: string;
  challenge: Challenge | null;
}

export interface StateReply {
  state: string;
  next: string;
}
