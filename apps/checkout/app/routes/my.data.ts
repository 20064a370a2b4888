import { graphql } from '../graphql.ts';
import { type RouteArgs, requireSignedIn } from '../portal/account.server.ts';
import { notFound, readForm } from '../shell/requests.server.ts';

export { goHome as loader } from '../portal/account.server.ts';

const Export = graphql(`
  mutation ExportMyData {
    exportCustomerData(input: {}) { __typename ... on CustomerDataExport { fileName json } }
  }
`);

export async function action(args: RouteArgs): Promise<Response> {
  await readForm(args.request);
  const { exportCustomerData: file } = await (await requireSignedIn(args)).run(Export, {});
  if (file.__typename !== 'CustomerDataExport') throw notFound();
  return new Response(file.json, {
    headers: {
      'Content-Type': 'application/json; charset=utf-8',
      'Content-Disposition': `attachment; filename="${file.fileName}"`,
      'Cache-Control': 'no-store',
      'X-Content-Type-Options': 'nosniff',
    },
  });
}
