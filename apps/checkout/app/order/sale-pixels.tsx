import type { ReactNode } from 'react';
import { Pixels } from '../tracking/pixels.tsx';
import type { Order } from './order.server.ts';

/** Reports a paid order, from an address that does not hold its key. `query` says which page to come back to. */
export function SalePixels({ order, query = '' }: { order: Order; query?: string }): ReactNode {
  const { id, product, offeredAfter, total } = order;
  return (
    <Pixels
      seller={product.seller}
      report={{ event: 'checkout_success', product, total, orderId: id }}
      publicPath={`/c/${(offeredAfter ?? product).id}/order/${id}${query}`}
    />
  );
}
