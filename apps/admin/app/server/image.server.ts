import { REFUSAL } from '../fragments.ts';
import { graphql } from '../graphql.ts';
import type { ActionArgs } from './actions.server.ts';
import { UnreadableField } from './submitted-form.server.ts';

const UPLOAD = graphql(
  `mutation UploadImage($base64: String!) {
    uploadImage(input: { base64: $base64 }) { __typename ... on Image { id } ...Refusal }
  }`,
  [REFUSAL],
);

/** The picture of an `ImageField`. A new one is uploaded first. */
export async function imageIdOf({ api, form }: ActionArgs, name: string): Promise<string | null> {
  const base64 = form.optional(`${name}:base64`);
  if (!base64) return form.optional(`${name}:saved`);
  const { uploadImage } = await api(UPLOAD, { base64 });
  if (uploadImage.__typename === 'ValidationError') throw new UnreadableField(name, uploadImage.message);
  return uploadImage.id;
}
