import { Link } from '@remix-run/react';
import { ReceiptText } from 'lucide-react';
import type { ReactNode } from 'react';
import { Card } from '../../components/card.tsx';
import { EmptyState } from '../../components/empty-state.tsx';
import { useTexts } from '../../language/texts.ts';
import { type OrderRow, OrdersTable } from '../../records/orders-table.tsx';
import { texts } from './texts.ts';

export function Transactions({ orders }: { orders: OrderRow[] }): ReactNode {
  const t = useTexts(texts);
  return (
    <Card title={t.transactions} actions={<Link to="/orders">{t.allOrders}</Link>} flush>
      <OrdersTable
        label={t.transactions}
        rows={orders}
        empty={
          <EmptyState icon={ReceiptText} title={t.noOrders} heading="h3">
            {t.noOrdersHint}
          </EmptyState>
        }
      />
    </Card>
  );
}
