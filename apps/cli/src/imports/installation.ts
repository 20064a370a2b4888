import { createReadStream } from 'node:fs';
import { IMPORT_LIMITS } from '@paggo/core/import/limits';
import { storedProblems } from '@paggo/domain/imports/entry';
import type { Choices } from '@paggo/domain/imports/layout';
import { z } from 'zod';
import { reasonOf, SetupError } from '../setup-error.ts';

const progress = z.object({
  id: z.string(),
  status: z.string(),
  ready: z.number(),
  imported: z.number(),
  existing: z.number(),
  refused: z.number(),
  withoutCard: z.number(),
});
export type Progress = z.output<typeof progress>;
const PROGRESS = Object.keys(progress.shape).join(' ');

const answer = z.object({
  data: z.object({ result: z.looseObject({ message: z.string().optional() }) }).nullish(),
  errors: z.array(z.object({ message: z.string() })).optional(),
});
const problemRow = z.object({ line: z.number(), problems: storedProblems });
const problemPage = z.object({
  rows: z.object({
    nodes: z.array(problemRow),
    pageInfo: z.object({ hasNextPage: z.boolean(), endCursor: z.string().nullable() }),
  }),
});

/** The imports of a running Paggo, through its API, so the key decides the merchant. */
export class Installation {
  readonly #url: string;
  readonly #key: string;

  constructor(url: string, key: string) {
    this.#url = `${url.replace(/\/+$/, '')}/graphql`;
    this.#key = key;
  }

  async #ask(query: string, variables: object): Promise<unknown> {
    const body = await fetch(this.#url, {
      method: 'POST',
      headers: { 'content-type': 'application/json', authorization: `Bearer ${this.#key}` },
      body: JSON.stringify({ query, variables }),
    })
      .then(async (response) => answer.parse(await response.json()))
      .catch((error: Error) => {
        throw new SetupError(`Paggo gave no answer at ${this.#url}: ${reasonOf(error.cause ?? error)}`);
      });
    const refusal = body.errors?.[0]?.message ?? body.data?.result.message;
    if (refusal) throw new SetupError(refusal);
    return body.data?.result;
  }

  async #mutate(name: string, inputType: string, input: object): Promise<Progress> {
    const selection = `... on Import { ${PROGRESS} } ... on ValidationError { message }`;
    return progress.parse(
      await this.#ask(
        `mutation ($input: ${inputType}!) { result: ${name}(input: $input) { ${selection} } }`,
        { input },
      ),
    );
  }

  async preview(file: { path: string; fileName: string; size: number }, choices: Choices): Promise<Progress> {
    const { path, ...named } = file;
    const { id: importId } = await this.#mutate('startImport', 'StartImportInput', named);
    let position = 0;
    for await (const base64 of chunksOf(path))
      await this.#mutate('appendImportChunk', 'AppendImportChunkInput', {
        importId,
        position: position++,
        base64,
      });
    return this.#mutate('previewImport', 'PreviewImportInput', { importId, ...choices });
  }

  apply(importId: string): Promise<Progress> {
    return this.#mutate('applyImport', 'ApplyImportInput', { importId });
  }

  async progress(id: string): Promise<Progress> {
    return progress.parse(
      await this.#ask(`query ($id: ID!) { result: import(id: $id) { ${PROGRESS} } }`, { id }),
    );
  }

  async *rowsWithProblems(id: string): AsyncGenerator<z.output<typeof problemRow>> {
    const query = `query ($id: ID!, $after: String) { result: import(id: $id) {
      rows(withProblems: true, first: 100, after: $after) { nodes { line problems { code field value } } pageInfo { hasNextPage endCursor } } } }`;
    for (let after: string | null = null; ; ) {
      const { rows } = problemPage.parse(await this.#ask(query, { id, after }));
      yield* rows.nodes;
      if (!rows.pageInfo.hasNextPage) return;
      after = rows.pageInfo.endCursor;
    }
  }
}

async function* chunksOf(path: string): AsyncGenerator<string> {
  const chunks: AsyncIterable<Buffer> = createReadStream(path, { highWaterMark: IMPORT_LIMITS.chunkBytes });
  for await (const chunk of chunks) yield chunk.toString('base64');
}
