import { useOutletContext } from '@remix-run/react';

/** From the section's layout. The admin may be on another origin than the API. */
export function useApiUrl(): string {
  return useOutletContext<string>();
}
