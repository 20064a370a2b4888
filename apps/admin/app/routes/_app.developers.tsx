import type { LoaderFunctionArgs } from '@remix-run/node';
import { Outlet, useLoaderData } from '@remix-run/react';
import type { ReactNode } from 'react';
import '../developers/developers.css';

export function loader({ context }: LoaderFunctionArgs): { apiUrl: string } {
  return { apiUrl: `${context.host.publicUrl}/graphql` };
}

export default function Developers(): ReactNode {
  return <Outlet context={useLoaderData<typeof loader>().apiUrl} />;
}
