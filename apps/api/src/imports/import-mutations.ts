import { IMPORT_LIMITS } from '@paggo/core/import/limits';
import { applyImport } from '@paggo/domain/imports/apply-import';
import { previewImport } from '@paggo/domain/imports/preview-import';
import { appendImportChunk, startImport } from '@paggo/domain/imports/upload';
import { builder } from '../builder.ts';
import { refusals } from '../types/errors.ts';
import { DateOrder, Import } from './import.ts';
import { ImportFieldEnum } from './import-row.ts';

const importId = { required: true, description: 'From `startImport`.' } as const;

const StartImportInput = builder.inputType('StartImportInput', {
  fields: (t) => ({
    fileName: t.string({ required: true, description: 'To tell imports apart.' }),
    size: t.int({ required: true, description: `In bytes, at most ${IMPORT_LIMITS.bytes}.` }),
  }),
});

const AppendImportChunkInput = builder.inputType('AppendImportChunkInput', {
  fields: (t) => ({
    importId: t.id(importId),
    position: t.int({ required: true, description: 'From 0.' }),
    base64: t.string({
      required: true,
      description: `${IMPORT_LIMITS.chunkBytes} bytes of the file as it is saved, or what is left for the last chunk.`,
    }),
  }),
});

const ImportColumnInput = builder.inputType('ImportColumnInput', {
  fields: (t) => ({
    position: t.int({ required: true, description: 'From 1.' }),
    field: t.field({ type: ImportFieldEnum, description: 'Left out to ignore the column.' }),
  }),
});

const PreviewImportInput = builder.inputType('PreviewImportInput', {
  fields: (t) => ({
    importId: t.id(importId),
    columns: t.field({
      type: [ImportColumnInput],
      description: 'Columns that are left out are matched by their headers.',
    }),
    dateOrder: t.field({ type: DateOrder, description: 'Needed when the layout has an `ambiguousDate`.' }),
  }),
});

const ApplyImportInput = builder.inputType('ApplyImportInput', {
  fields: (t) => ({ importId: t.id(importId) }),
});

const importer = { $all: { can: 'customers:write', $any: { can: 'subscriptions:write' } } } as const;

builder.mutationFields((t) => ({
  startImport: t.withAuth(importer).field({
    description:
      'Opens the upload of a CSV file. Then come `appendImportChunk`, `previewImport` and `applyImport`.',
    type: Import,
    errors: refusals,
    args: { input: t.arg({ type: StartImportInput, required: true }) },
    resolve: (_root, { input }, { deps, actor }) => startImport(deps, actor, input),
  }),
  appendImportChunk: t.withAuth(importer).field({
    description: 'Uploads one part of the file. A repeat replaces it.',
    type: Import,
    errors: refusals,
    args: { input: t.arg({ type: AppendImportChunkInput, required: true }) },
    resolve: (_root, { input }, { deps, actor }) => appendImportChunk(deps, actor, input),
  }),
  previewImport: t.withAuth(importer).field({
    description:
      'Reads and checks every row, and imports none. Call it again to read the file in another way.',
    type: Import,
    errors: refusals,
    args: { input: t.arg({ type: PreviewImportInput, required: true }) },
    resolve: (_root, { input }, { deps, actor }) => previewImport(deps, actor, input),
  }),
  applyImport: t.withAuth(importer).field({
    description:
      'Imports the ready rows of the latest preview, in the background. Nobody is charged before their next billing date. Stop billing at the old provider, or buyers pay twice.',
    type: Import,
    errors: refusals,
    args: { input: t.arg({ type: ApplyImportInput, required: true }) },
    resolve: (_root, { input }, { deps, actor }) => applyImport(deps, actor, input),
  }),
}));
