import { type UploadedImage, uploadImage } from '@paggo/domain/images/images';
import { imageUrl } from '@paggo/domain/platform/links';
import { builder } from '../builder.ts';
import { refusals } from '../types/errors.ts';

const Image = builder.objectRef<UploadedImage>('Image').implement({
  description: 'An uploaded picture. Anyone with its address can see it.',
  fields: (t) => ({
    id: t.exposeID('id', { description: "For a product's `imageId`, or the `logoId` of the settings." }),
    url: t.string({
      description: 'Where it is served.',
      resolve: ({ id }, _args, { deps }) => imageUrl(deps.site, id),
    }),
    width: t.exposeInt('width', { description: 'In pixels.' }),
    height: t.exposeInt('height', { description: 'In pixels.' }),
  }),
});

const UploadImageInput = builder.inputType('UploadImageInput', {
  fields: (t) => ({
    base64: t.string({
      required: true,
      description: 'A PNG, JPEG or WebP file of at most 700 kB and 4096 pixels a side.',
    }),
  }),
});

builder.mutationField('uploadImage', (t) =>
  t.withAuth({ can: 'catalog:write' }).field({
    description: 'Stores a picture for a product or a logo.',
    type: Image,
    errors: refusals,
    args: { input: t.arg({ type: UploadImageInput, required: true }) },
    resolve: (_root, { input }, { deps, actor }) => uploadImage(deps, actor, input),
  }),
);
