import { Link, useSearchParams } from '@remix-run/react';
import { getCoreRowModel, getSortedRowModel, useReactTable } from '@tanstack/react-table';
import { ArrowDown, ArrowUp, ChevronsUpDown, SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { common } from '../language/common.ts';
import { useTexts } from '../language/texts.ts';
import { Button, ButtonLink } from './button.tsx';
import { EmptyState } from './empty-state.tsx';
import { CURSORS, useIsFiltered } from './filters.tsx';

export interface Column<Row> {
  header: string;
  cell: (row: Row) => ReactNode;
  /** For amounts and actions. */
  align?: 'end';
  hideOnPhone?: boolean;
  /** Only screen readers get the header. */
  hideHeader?: boolean;
  /** Lets the user sort by it. For a table that holds all its rows. */
  sortBy?: (row: Row) => number | string;
}

interface PageInfo {
  hasNextPage: boolean;
  hasPreviousPage: boolean;
  startCursor: string | null;
  endCursor: string | null;
}

interface TableProps<Row> {
  /** Names it for screen readers. */
  label: string;
  rows: Row[];
  rowKey: (row: Row) => string;
  columns: Column<Row>[];
  /** The first cell becomes this link, and the whole row can be clicked. */
  linkTo?: (row: Row) => string;
  pageInfo?: PageInfo;
  /** Shown when there are no rows and no filter is on. */
  empty?: ReactNode;
}

const SORT_ICONS = { asc: ArrowUp, desc: ArrowDown, none: ChevronsUpDown };
const SORT_NAMES = { asc: 'ascending', desc: 'descending', none: undefined } as const;

function classesOf<Row>({ align, hideOnPhone }: Column<Row>): string | undefined {
  return [align, hideOnPhone && 'desktop-only'].filter(Boolean).join(' ') || undefined;
}

function Pagination({ hasPreviousPage, hasNextPage, startCursor, endCursor }: PageInfo): ReactNode {
  const t = useTexts(common);
  const [params] = useSearchParams();
  if (!hasPreviousPage && !hasNextPage) return null;

  function step(label: string, name: string, cursor: string | null | false): ReactNode {
    if (!cursor)
      return (
        <Button small disabled>
          {label}
        </Button>
      );
    const kept = [...params].filter(([key]) => !CURSORS.includes(key));
    return (
      <ButtonLink small to={`?${new URLSearchParams([...kept, [name, cursor]])}`}>
        {label}
      </ButtonLink>
    );
  }
  return (
    <nav className="pagination" aria-label={t.pages}>
      {step(t.previous, 'before', hasPreviousPage && startCursor)}
      {step(t.next, 'after', hasNextPage && endCursor)}
    </nav>
  );
}

export function Table<Row>({
  label,
  rows,
  rowKey,
  columns,
  linkTo,
  pageInfo,
  empty,
}: TableProps<Row>): ReactNode {
  const t = useTexts(common);
  const isFiltered = useIsFiltered();
  const table = useReactTable({
    data: rows,
    columns: columns.map(({ sortBy }, index) => ({ id: String(index), accessorFn: sortBy })),
    getRowId: rowKey,
    getCoreRowModel: getCoreRowModel(),
    getSortedRowModel: getSortedRowModel(),
    manualPagination: true,
  });

  if (rows.length === 0) {
    const clear = <ButtonLink to="?">{t.clearFilters}</ButtonLink>;
    return pageInfo && isFiltered ? <EmptyState icon={SearchX} title={t.noMatches} action={clear} /> : empty;
  }
  return (
    <div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it */}
      <div className="table-scroll" tabIndex={0}>
        <table className="table" aria-label={label}>
          <thead>
            <tr>
              {columns.map((column, index) => {
                const sorter = table.getColumn(String(index));
                const order = sorter?.getIsSorted() || 'none';
                const SortIcon = SORT_ICONS[order];
                return (
                  <th
                    key={column.header}
                    scope="col"
                    className={classesOf(column)}
                    aria-sort={SORT_NAMES[order]}
                  >
                    {column.sortBy ? (
                      <button type="button" onClick={sorter?.getToggleSortingHandler()}>
                        {column.header}
                        <SortIcon />
                      </button>
                    ) : (
                      <span className={column.hideHeader ? 'visually-hidden' : undefined}>
                        {column.header}
                      </span>
                    )}
                  </th>
                );
              })}
            </tr>
          </thead>
          <tbody>
            {table.getRowModel().rows.map(({ id, original: row }) => (
              <tr key={id}>
                {columns.map((column, index) => (
                  <td key={column.header} className={classesOf(column)}>
                    {linkTo && index === 0 ? (
                      <Link className="row-link" to={linkTo(row)}>
                        {column.cell(row)}
                      </Link>
                    ) : (
                      column.cell(row)
                    )}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {pageInfo && <Pagination {...pageInfo} />}
    </div>
  );
}
