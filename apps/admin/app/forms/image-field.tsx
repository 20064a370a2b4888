import { IMAGE_LIMITS } from '@paggo/core/image-limits';
import { ImageIcon, Upload } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button } from '../components/button.tsx';
import { common } from '../language/common.ts';
import { useTexts } from '../language/texts.ts';
import { Field, type FieldProps } from './fields.tsx';

const LONGEST_SIDE = 1600;

function dataUrlOf(file: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result));
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(file);
  });
}

/** A photo straight from a phone is too heavy for a checkout, so it is drawn smaller until it fits. */
async function fitted(file: File): Promise<string> {
  if (!IMAGE_LIMITS.types.includes(file.type)) throw new Error('Not a picture that the API takes.');
  const picture = await createImageBitmap(file);
  const longest = Math.max(picture.width, picture.height);
  let blob: Blob = file;
  let fits = file.size <= IMAGE_LIMITS.bytes && longest <= LONGEST_SIDE;
  for (let scale = Math.min(1, LONGEST_SIDE / longest); !fits; scale *= 0.75) {
    const canvas = new OffscreenCanvas(Math.ceil(picture.width * scale), Math.ceil(picture.height * scale));
    canvas.getContext('2d')?.drawImage(picture, 0, 0, canvas.width, canvas.height);
    blob = await canvas.convertToBlob({ type: file.type, quality: 0.85 });
    fits = blob.size <= IMAGE_LIMITS.bytes;
  }
  return dataUrlOf(blob);
}

interface ImageFieldProps extends FieldProps {
  savedId: string | null;
  savedUrl: string | null;
  onChange?: (url: string | null) => void;
}

/** The picture travels with its form. Read it with `imageIdOf`, and key it by `savedId`. */
export function ImageField({ savedId, savedUrl, onChange, ...field }: ImageFieldProps): ReactNode {
  const t = useTexts(common);
  const [url, setUrl] = useState(savedUrl);
  const [unreadable, setUnreadable] = useState(false);

  function show(next: string | null): void {
    setUrl(next);
    setUnreadable(false);
    onChange?.(next);
  }

  return (
    <Field hint={t.pictureHint} {...field}>
      {(control) => (
        <>
          <div className="row image-field">
            <span className="thumbnail large">{url ? <img src={url} alt="" /> : <ImageIcon />}</span>
            <span className="button secondary">
              <Upload />
              {t.choosePicture}
              <input
                {...control}
                type="file"
                accept={IMAGE_LIMITS.types.join(',')}
                onChange={({ target }) => {
                  const file = target.files?.[0];
                  if (file) fitted(file).then(show, () => setUnreadable(true));
                  target.value = '';
                }}
              />
            </span>
            {url && (
              <Button variant="ghost" onClick={() => show(null)}>
                {t.remove}
              </Button>
            )}
          </div>
          {unreadable && (
            <p className="field-problem" role="alert">
              {t.pictureUnreadable}
            </p>
          )}
          {url && url === savedUrl && (
            <input type="hidden" name={`${field.name}:saved`} value={savedId ?? ''} />
          )}
          {url && url !== savedUrl && (
            <input type="hidden" name={`${field.name}:base64`} value={url.split(',')[1]} />
          )}
        </>
      )}
    </Field>
  );
}
