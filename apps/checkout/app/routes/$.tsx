import { notFound } from '../shell/requests.server.ts';

export function loader(): never {
  throw notFound();
}

export const action = loader;

export default function Unknown(): null {
  return null;
}
