import { DUNNING_TONES } from '@paggo/core/dunning';
import { type DunningWording, dunningWordings, previewDunning } from '@paggo/domain/merchants/dunning-texts';
import { type FirstSteps, firstStepsOf } from '@paggo/domain/merchants/first-steps';
import { builder } from '../builder.ts';
import { Locale } from '../types/enums.ts';
import { refusals } from '../types/errors.ts';

const DunningTone = builder.enumType('DunningTone', {
  values: DUNNING_TONES,
  description: "How firm a dunning e-mail is. `first` is day 0's, and `last` the last retry's.",
});

const DunningText = builder.objectRef<DunningWording>('DunningText').implement({
  description: 'The words of one dunning e-mail, in one language.',
  fields: (t) => ({
    tone: t.expose('tone', { type: DunningTone, description: 'Which e-mail it is.' }),
    subject: t.exposeString('subject', { description: 'With its placeholders.' }),
    body: t.exposeString('body', { description: 'Plain text, with its placeholders.' }),
    custom: t.exposeBoolean('custom', { description: 'The merchant wrote it.' }),
  }),
});

const FirstStepsType = builder.objectRef<FirstSteps>('FirstSteps').implement({
  description: 'How far a merchant is on the way to a first sale.',
  fields: (t) => ({
    gateway: t.exposeBoolean('gateway', { description: 'A gateway account takes payments.' }),
    product: t.exposeBoolean('product', { description: 'A product is on sale.' }),
    details: t.exposeBoolean('details', {
      description: 'Buyers are told the legal name, and where to write.',
    }),
    sale: t.exposeBoolean('sale', { description: 'An order has been paid.' }),
  }),
});

/** For the settings and for their input. */
export const OPTIONAL_TEXTS = {
  legalName: 'The registered name, for checkouts and e-mails.',
  legalDocument: 'The tax id, such as a CNPJ.',
  legalAddress: 'The registered address, on one line.',
  supportEmail: "Where buyers can write. Replies to Paggo's e-mails go there.",
  senderName: "Of e-mails. Null for the merchant's name.",
  senderEmail: "Of e-mails. Null for the installation's. The mail server must be allowed to send from it.",
  metaPixelId: 'Meta Pixel.',
  ga4MeasurementId: 'Google Analytics 4.',
  googleAdsId: 'Google Ads.',
  googleAdsLabel: "The label of Google Ads' purchase conversion.",
  tiktokPixelId: 'TikTok Pixel.',
};
export const SWITCHES = {
  recoveryEnabled: 'A buyer who gives an e-mail address and leaves is reminded.',
  recoverySecondEmail: 'They are reminded a second time.',
  requireConsent: 'No pixel is loaded until the buyer agrees.',
};
export const DAYS = {
  guaranteeDays: 'How long a buyer may withdraw with a full refund.',
  dunningCancelDay: 'Days from a failed renewal to the cancellation.',
  dunningDays: 'The days after a failed renewal on which it is tried again.',
  dunningSmsDay: 'The dunning step on or after this day also sends an SMS. Null for none.',
};

/** One field for each description. */
export function fieldsFor<Name extends string, Field>(
  descriptions: Record<Name, string>,
  field: (description: string, name: Name) => Field,
): Record<string, Field> {
  const names = Object.keys(descriptions) as Name[];
  return Object.fromEntries(names.map((name) => [name, field(descriptions[name], name)]));
}

const authScopes = { can: 'settings:read' } as const;

builder.prismaObjectFields('Merchant', (t) => ({
  ...fieldsFor(OPTIONAL_TEXTS, (description, name) =>
    t.exposeString(name, { authScopes, description, nullable: true }),
  ),
  ...fieldsFor(SWITCHES, (description, name) => t.exposeBoolean(name, { authScopes, description })),
  guaranteeDays: t.exposeInt('guaranteeDays', { authScopes, description: DAYS.guaranteeDays }),
  dunningDays: t.exposeIntList('dunningDays', { authScopes, description: DAYS.dunningDays }),
  dunningCancelDay: t.exposeInt('dunningCancelDay', { authScopes, description: DAYS.dunningCancelDay }),
  dunningSmsDay: t.exposeInt('dunningSmsDay', {
    authScopes,
    nullable: true,
    description: DAYS.dunningSmsDay,
  }),
  dunningTexts: t.field({
    authScopes,
    type: [DunningText],
    description: 'What each dunning e-mail says, gentlest first.',
    args: { locale: t.arg({ type: Locale, required: true, description: "The buyer's language." }) },
    resolve: (merchant, { locale }) => dunningWordings(merchant, locale),
  }),
  hasMetaAccessToken: t.boolean({
    authScopes,
    description: "A token for Meta's Conversions API is stored. It is never returned.",
    resolve: ({ metaAccessToken }) => metaAccessToken !== null,
  }),
  firstSteps: t.field({
    authScopes,
    type: FirstStepsType,
    description: 'What is done of the first-run checklist.',
    resolve: (merchant, _args, { deps }) => firstStepsOf(deps.db, merchant),
  }),
}));

export const SetDunningTextInput = builder.inputType('SetDunningTextInput', {
  description:
    "Both parts may hold {name}, {product}, {amount} and {date}. One that is left out is Paggo's own.",
  fields: (t) => ({
    tone: t.field({ type: DunningTone, required: true, description: 'Which e-mail it is.' }),
    locale: t.field({ type: Locale, required: true, description: 'Buyers of this language get it.' }),
    subject: t.string({ description: 'One line.' }),
    body: t.string({ description: 'Plain text. An empty line starts a paragraph.' }),
  }),
});

const EmailPreview = builder.objectRef<ReturnType<typeof previewDunning>>('EmailPreview').implement({
  description: 'A message as a buyer would get it.',
  fields: (t) => ({
    subject: t.exposeString('subject', { description: 'Its subject.' }),
    text: t.exposeString('text', { description: 'Its plain part.' }),
    html: t.exposeString('html', { description: 'A whole document.' }),
  }),
});

builder.queryField('dunningPreview', (t) =>
  t.withAuth(authScopes).field({
    description: 'Writes a dunning e-mail for a made-up buyer. Nothing is saved or sent.',
    type: EmailPreview,
    errors: refusals,
    args: { input: t.arg({ type: SetDunningTextInput, required: true }) },
    resolve: (_root, { input }, { deps, actor }) => previewDunning(deps, actor.merchant, input),
  }),
);
