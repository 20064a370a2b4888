import { graphql } from '../graphql.ts';
import type { ListAddress } from '../server/address.server.ts';
import { type Api, found } from '../server/api.server.ts';
import { PERSON, type Person } from './person.tsx';

const CUSTOMER = graphql('query FilteredCustomer($id: ID!) { customer(id: $id) { ...Person } }', [PERSON]);

/** What the filters of all three lists have. */
export function searchAndDays({ text, day }: ListAddress): Record<'search' | 'from' | 'to', string | null> {
  return { search: text('q'), from: day('from'), to: day('to') };
}

/** The customer that a list is held to, if it is. */
export async function chosenPerson(api: Api, { text }: ListAddress): Promise<Person | null> {
  const id = text('customer');
  return id ? found((await api(CUSTOMER, { id })).customer) : null;
}
