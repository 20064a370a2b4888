import type { ActionFunctionArgs } from '@remix-run/node';
import { graphql } from '../graphql.ts';
import { apiFor, found } from '../server/api.server.ts';
import { requireOwnOrigin } from '../server/security.server.ts';

const EXPORT = graphql(`mutation ExportCustomer($id: ID!) {
  exportCustomerData(input: { customerId: $id }) { __typename ... on CustomerDataExport { fileName json } }
}`);

export async function action(args: ActionFunctionArgs): Promise<Response> {
  requireOwnOrigin(args.request);
  const { exportCustomerData: result } = await apiFor(args)(EXPORT, { id: found(args.params.id) });
  const { fileName, json } = found(result.__typename === 'CustomerDataExport' ? result : null);
  return new Response(json, {
    headers: {
      'Content-Type': 'application/json; charset=utf-8',
      'Content-Disposition': `attachment; filename="${fileName}"`,
      'Cache-Control': 'no-store',
    },
  });
}
