import { DATE_ORDERS } from '@paggo/core/import/dates';
import { ImportStatus } from '@paggo/db';
import { ownedBy } from '@paggo/domain/accounts/actor';
import { type Layout, storedLayout } from '@paggo/domain/imports/layout';
import { id } from '@paggo/domain/platform/input';
import { builder } from '../builder.ts';
import { actorOf } from '../context.ts';
import { ImportFieldEnum } from './import-row.ts';

export const DateOrder = builder.enumType('DateOrder', {
  description: 'How to read a date such as 03/04/2027.',
  values: DATE_ORDERS,
});

const Status = builder.enumType(ImportStatus, {
  name: 'ImportStatus',
  description: 'EXPIRED was not applied within 7 days, and its file is deleted.',
});

const Column = builder.objectRef<Layout['columns'][number]>('ImportColumn').implement({
  description: 'One column of an imported file.',
  fields: (t) => ({
    position: t.exposeInt('position', { description: 'From 1.' }),
    header: t.exposeString('header', { description: 'Its name in the file.' }),
    example: t.exposeString('example', { description: 'Its first value.' }),
    field: t.expose('field', {
      type: ImportFieldEnum,
      nullable: true,
      description: 'Null when it is ignored.',
    }),
  }),
});

const LayoutType = builder.objectRef<Layout>('ImportLayout').implement({
  description: 'How a file was read.',
  fields: (t) => ({
    encoding: t.exposeString('encoding', { description: 'Such as utf-8 or windows-1252.' }),
    delimiter: t.exposeString('delimiter', { description: 'The character between cells.' }),
    headerLine: t.exposeInt('headerLine', { description: 'Lines above it are ignored.' }),
    columns: t.expose('columns', { type: [Column], description: 'From left to right.' }),
    dateOrder: t.expose('dateOrder', {
      type: DateOrder,
      nullable: true,
      description: 'As it was chosen, or as the dates show.',
    }),
    ambiguousDate: t.exposeString('ambiguousDate', {
      nullable: true,
      description:
        'A date that reads both ways, in a file that does not show which. Then a `dateOrder` must be chosen.',
    }),
  }),
});

const reader = { $all: { can: 'customers:read', $any: { can: 'subscriptions:read' } } } as const;

export const Import = builder.prismaObject('Import', {
  description: 'A CSV file of customers and running subscriptions.',
  fields: (t) => ({
    id: t.exposeID('id', { description: 'Its id.' }),
    fileName: t.exposeString('fileName', { description: 'As it was given.' }),
    status: t.expose('status', { type: Status, description: 'Where it stands.' }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When its upload began.' }),
    layout: t.field({
      type: LayoutType,
      nullable: true,
      description: 'Null before the first preview, and once the file is deleted.',
      resolve: ({ layout }) => storedLayout.nullable().parse(layout),
    }),
    ready: t.exposeInt('ready', { description: 'Rows that are still to be imported.' }),
    imported: t.exposeInt('imported', { description: 'Rows that have been.' }),
    existing: t.exposeInt('existing', { description: 'Rows that add nothing.' }),
    refused: t.exposeInt('refused', { description: 'Rows that a problem stops.' }),
    withoutCard: t.exposeInt('withoutCard', {
      description: 'Ready or imported rows whose buyer is asked for a card.',
    }),
    rows: t.relatedConnection(
      'rows',
      {
        description:
          'In the order of the file. They are deleted 7 days after the upload, or after the import.',
        cursor: 'importId_line',
        args: { withProblems: t.arg.boolean({ description: 'Only those with a problem or a warning.' }) },
        query: ({ withProblems }) => ({
          where: withProblems ? { hasProblems: true } : {},
          orderBy: { line: 'asc' },
        }),
      },
      { name: 'ImportRowConnection', description: 'A page of rows.' },
      { name: 'ImportRowEdge' },
    ),
  }),
});

builder.queryFields((t) => ({
  import: t.prismaField({
    authScopes: reader,
    description: "Null when there is none, and when it is another merchant's.",
    type: 'Import',
    nullable: true,
    args: { id: t.arg.id({ required: true, description: 'From `startImport`.' }) },
    resolve: (query, _root, args, context) =>
      id.safeParse(args.id).success
        ? context.deps.db.import.findUnique({
            ...query,
            where: { id: args.id, ...ownedBy(actorOf(context)) },
          })
        : null,
  }),
  imports: t.prismaConnection(
    {
      authScopes: reader,
      description: 'Newest first, without those that were never previewed.',
      type: 'Import',
      cursor: 'id',
      resolve: (query, _root, _args, context) =>
        context.deps.db.import.findMany({
          ...query,
          where: { ...ownedBy(actorOf(context)), status: { notIn: ['UPLOADING', 'EXPIRED'] } },
          orderBy: { id: 'desc' },
        }),
    },
    { name: 'ImportConnection', description: 'A page of imports.' },
    { name: 'ImportEdge' },
  ),
}));
