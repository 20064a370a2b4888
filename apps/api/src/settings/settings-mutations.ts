import { setDunningText } from '@paggo/domain/merchants/dunning-texts';
import { sendTestEmail } from '@paggo/domain/merchants/post-now';
import { updateSettings } from '@paggo/domain/merchants/update-settings';
import { Merchant } from '../accounts/merchant.ts';
import { User } from '../accounts/user.ts';
import { builder } from '../builder.ts';
import { Locale } from '../types/enums.ts';
import { refusals } from '../types/errors.ts';
import { DAYS, fieldsFor, OPTIONAL_TEXTS, SetDunningTextInput, SWITCHES } from './settings.ts';

const UpdateSettingsInput = builder.inputType('UpdateSettingsInput', {
  description: 'What is left out stays as it is. Null clears what is optional.',
  fields: (t) => ({
    name: t.string({ description: 'The name that buyers see.' }),
    currency: t.string({ description: 'The currency that reports open in.' }),
    timezone: t.string({
      description: 'An IANA name. Running subscriptions keep the one that they began in.',
    }),
    locale: t.field({ type: Locale, description: 'For buyers and users whose own language is not known.' }),
    accentColor: t.string({ description: 'As `#RRGGBB`.' }),
    logoId: t.id({ description: 'From `uploadImage`.' }),
    domain: t.string({
      description: "A host name for buyers' pages, which must already lead here over https.",
    }),
    ...fieldsFor(OPTIONAL_TEXTS, (description) => t.string({ description })),
    ...fieldsFor(SWITCHES, (description) => t.boolean({ description })),
    metaAccessToken: t.string({ description: "For Meta's Conversions API. It is stored encrypted." }),
    guaranteeDays: t.int({ description: DAYS.guaranteeDays }),
    dunningDays: t.intList({ description: DAYS.dunningDays }),
    dunningCancelDay: t.int({ description: DAYS.dunningCancelDay }),
    dunningSmsDay: t.int({ description: DAYS.dunningSmsDay }),
  }),
});

builder.mutationFields((t) => ({
  updateSettings: t.withAuth({ can: 'settings:write' }).field({
    description: "Changes the merchant's settings. New dunning days also apply to what is past due already.",
    type: Merchant,
    errors: refusals,
    args: { input: t.arg({ type: UpdateSettingsInput, required: true }) },
    resolve: async (_root, { input }, { deps, actor }) => {
      // Later mutations of this request work under the new settings.
      actor.merchant = await updateSettings(deps, actor, input);
      return actor.merchant;
    },
  }),
  setDunningText: t.withAuth({ can: 'settings:write' }).field({
    description: 'Rewrites one dunning e-mail in one language.',
    type: Merchant,
    errors: refusals,
    args: { input: t.arg({ type: SetDunningTextInput, required: true }) },
    resolve: (_root, { input }, { deps, actor }) => setDunningText(deps, actor, input),
  }),
  sendTestEmail: t.withAuth({ $all: { user: true, can: 'settings:write' } }).field({
    description: "Sends you a message from the merchant's sender, and says if the mail server refuses it.",
    type: User,
    errors: refusals,
    resolve: async (_root, _args, { deps, actor }) => {
      await sendTestEmail(deps, actor);
      return actor.user;
    },
  }),
}));
