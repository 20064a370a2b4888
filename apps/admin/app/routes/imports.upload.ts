import type { ActionFunctionArgs } from '@remix-run/node';
import { REFUSAL } from '../fragments.ts';
import { graphql } from '../graphql.ts';
import { accepted, actions, done } from '../server/actions.server.ts';

const START = graphql(
  `mutation StartImport($input: StartImportInput!) {
    startImport(input: $input) { __typename ... on Import { id } ...Refusal }
  }`,
  [REFUSAL],
);
const APPEND = graphql(
  `mutation AppendImportChunk($input: AppendImportChunkInput!) {
    appendImportChunk(input: $input) { __typename ...Refusal }
  }`,
  [REFUSAL],
);
const FIRST_PREVIEW = graphql(
  `mutation FirstImportPreview($importId: ID!) {
    previewImport(input: { importId: $importId }) { __typename ...Refusal }
  }`,
  [REFUSAL],
);

const steps = actions({
  async start({ api, form }) {
    const input = { fileName: form.text('fileName'), size: form.required('size', form.integer('size')) };
    return { result: { importId: accepted((await api(START, { input })).startImport).id } };
  },
  async append({ api, form }) {
    const position = form.required('position', form.integer('position'));
    const input = { importId: form.text('importId'), position, base64: form.text('base64') };
    return done((await api(APPEND, { input })).appendImportChunk);
  },
  preview: async ({ api, form }) =>
    done((await api(FIRST_PREVIEW, { importId: form.text('importId') })).previewImport),
});

/** The steps of an upload, which the browser sends in chunks. */
export async function action(args: ActionFunctionArgs): Promise<Response> {
  return Response.json(await steps(args));
}
