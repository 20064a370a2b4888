import { useRevalidator } from '@remix-run/react';
import { type ReactNode, useEffect } from 'react';
import { Notice } from '../../components/notice.tsx';
import { useTexts } from '../../language/texts.ts';
import { texts } from './texts.ts';

const LOOK_AGAIN_MS = 3000;

/** Shown while the demo's history is being made. It reloads the figures until that is done. */
export function DemoNotice(): ReactNode {
  const t = useTexts(texts);
  const { revalidate, state } = useRevalidator();
  useEffect(() => {
    const timer = state === 'idle' ? window.setTimeout(revalidate, LOOK_AGAIN_MS) : undefined;
    return () => window.clearTimeout(timer);
  }, [revalidate, state]);
  return <Notice title={t.demoPending}>{t.demoPendingHint}</Notice>;
}
