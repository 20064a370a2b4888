import { found } from '../server/api.server.ts';

export function loader(): never {
  return found<never>(null);
}

export default function NoSuchPage(): null {
  return null;
}
