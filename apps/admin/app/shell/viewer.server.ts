import { DAY } from '@paggo/core/calendar';
import type { ResultOf } from 'gql.tada';
import { graphql } from '../graphql.ts';
import type { Api } from '../server/api.server.ts';

export const VIEWER = graphql(`
  query Viewer {
    viewer {
      scopes
      user { id name email role }
      session { expiresAt }
      merchant { id name currency timezone logoUrl accentColor demo now }
    }
  }
`);

const REFRESH = graphql('mutation RefreshSession { refreshSession { id } }');

/** A session lasts 14 days, so one that is in use is refreshed about once a day. */
const REFRESH_BELOW = 13 * DAY;

export async function loadViewer(api: Api): Promise<ResultOf<typeof VIEWER>['viewer']> {
  const { viewer } = await api(VIEWER, {});
  if (viewer.session && Date.parse(viewer.session.expiresAt) - Date.now() < REFRESH_BELOW)
    await api(REFRESH, {});
  return viewer;
}
