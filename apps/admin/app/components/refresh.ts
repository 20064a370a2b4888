import { useRevalidator } from '@remix-run/react';
import { useEffect } from 'react';

const LOOK_AGAIN_MS = 1500;

/** Loads the page's data again and again, while it shows something that a workflow is about to settle. */
export function useRefreshWhile(waiting: boolean): void {
  const { revalidate, state } = useRevalidator();
  useEffect(() => {
    if (!waiting || state !== 'idle') return;
    const timer = window.setTimeout(revalidate, LOOK_AGAIN_MS);
    return () => window.clearTimeout(timer);
  }, [waiting, state, revalidate]);
}
