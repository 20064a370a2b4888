import type { ResultOf } from 'gql.tada';
import { REFUSAL } from '../fragments.ts';
import { graphql } from '../graphql.ts';
import { type Answer, done } from '../server/actions.server.ts';
import type { Api } from '../server/api.server.ts';

export const SETTINGS = graphql(`
  query Settings {
    viewer {
      merchant {
        name currency timezone locale accentColor logoId logoUrl domain
        legalName legalDocument legalAddress supportEmail guaranteeDays
        senderName senderEmail recoveryEnabled recoverySecondEmail
        dunningDays dunningCancelDay dunningSmsDay
        metaPixelId hasMetaAccessToken ga4MeasurementId googleAdsId googleAdsLabel tiktokPixelId requireConsent
      }
    }
  }
`);
export type Settings = ResultOf<typeof SETTINGS>['viewer']['merchant'];

const UPDATE = graphql(
  `mutation UpdateSettings($input: UpdateSettingsInput!) { updateSettings(input: $input) { __typename ...Refusal } }`,
  [REFUSAL],
);

export async function saveSettings(
  api: Api,
  input: ReturnType<typeof graphql.scalar<'UpdateSettingsInput'>>,
): Promise<Answer> {
  return done((await api(UPDATE, { input })).updateSettings);
}
