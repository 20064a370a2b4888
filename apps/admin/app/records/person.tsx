import './records.css';
import { formatDocument } from '@paggo/core/buyer/document';
import { Link, useSearchParams } from '@remix-run/react';
import type { ResultOf } from 'gql.tada';
import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Card } from '../components/card.tsx';
import { Facts } from '../components/facts.tsx';
import { CURSORS } from '../components/filters.tsx';
import { graphql } from '../graphql.ts';
import { useTexts } from '../language/texts.ts';
import { recordTexts } from './texts.ts';

export const PERSON = graphql(`
  fragment Person on Customer @_unmask { id name email document phone anonymisedAt }
`);
export type Person = ResultOf<typeof PERSON>;

export function useNameOf(): (person: Person) => string {
  const t = useTexts(recordTexts);
  return ({ name, anonymisedAt }) => (anonymisedAt ? t.anonymised : name);
}

/** For a table: the name over the e-mail address. */
export function PersonCell({ person }: { person: Person }): ReactNode {
  return (
    <>
      <span className="record-cell truncate">{useNameOf()(person)}</span>
      {!person.anonymisedAt && <small className="record-cell truncate">{person.email}</small>}
    </>
  );
}

export function useContactFacts(person: Person): [string, ReactNode][] {
  const t = useTexts(recordTexts);
  return [
    [t.email, !person.anonymisedAt && person.email],
    [t.document, person.document && formatDocument(person.document)],
    [t.phone, person.phone],
  ];
}

export function PersonCard({ person }: { person: Person }): ReactNode {
  const t = useTexts(recordTexts);
  const link = <Link to={`/customers/${person.id}`}>{useNameOf()(person)}</Link>;
  return (
    <Card title={t.customer}>
      <Facts items={[[t.name, link], ...useContactFacts(person)]} />
    </Card>
  );
}

/** Among a list's filters: shows that it is held to one customer, and lets go. */
export function PersonFilter({ person }: { person: Person | null }): ReactNode {
  const t = useTexts(recordTexts);
  const nameOf = useNameOf();
  const [params] = useSearchParams();
  if (!person) return null;
  const others = [...params].filter(([name]) => name !== 'customer' && !CURSORS.includes(name));
  return (
    <span className="filter" data-on="">
      <input type="hidden" name="customer" value={person.id} />
      <span className="record-cell truncate">{t.oneCustomer(nameOf(person))}</span>
      <Link className="row" to={`?${new URLSearchParams(others)}`} aria-label={t.everyCustomer}>
        <X />
      </Link>
    </span>
  );
}
