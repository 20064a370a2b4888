import type { ConversionReporter } from '@paggo/domain/platform/deps';
import { call, json } from './http.ts';

const GRAPH_URL = 'https://graph.facebook.com';
const VERSION = 'v24.0';

/** A sandbox reports to its own stand-in, so that rehearsed sales never reach a real ad account. */
export function createConversionReporter(sandboxUrl: string | null): ConversionReporter {
  const baseUrl = sandboxUrl ? `${sandboxUrl}/meta` : GRAPH_URL;
  return {
    async send({ pixelId, accessToken, event }) {
      const url = `${baseUrl}/${VERSION}/${encodeURIComponent(pixelId)}/events`;
      await call('Meta', url, json('POST', { data: [event], access_token: accessToken }));
    },
  };
}
