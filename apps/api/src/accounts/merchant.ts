import { pickLocale } from '@paggo/core/locale';
import { merchantNow } from '@paggo/domain/platform/clock';
import { imageUrl, portalUrl } from '@paggo/domain/platform/links';
import { builder } from '../builder.ts';
import { Locale } from '../types/enums.ts';

export const Merchant = builder.prismaObject('Merchant', {
  description: 'A seller, as its own users and API keys see it.',
  authScopes: { merchant: true },
  fields: (t) => ({
    id: t.exposeID('id', { description: 'Its id.' }),
    name: t.exposeString('name', { description: 'The name that buyers see.' }),
    currency: t.exposeString('currency', { description: 'The currency that reports open in.' }),
    timezone: t.exposeString('timezone', { description: 'An IANA name. Days begin in it.' }),
    locale: t.field({
      type: Locale,
      description: 'The language of messages to users who have not chosen one.',
      resolve: ({ locale }) => pickLocale(locale),
    }),
    accentColor: t.exposeString('accentColor', { description: 'Of its pages and e-mails, as `#RRGGBB`.' }),
    logoId: t.exposeID('logoId', { nullable: true, description: 'Its uploaded logo.' }),
    logoUrl: t.string({
      nullable: true,
      description: 'Where its logo is served.',
      resolve: ({ logoId }, _args, { deps }) => logoId && imageUrl(deps.site, logoId),
    }),
    domain: t.exposeString('domain', { nullable: true, description: "Its own host name for buyers' pages." }),
    portalUrl: t.string({
      description: 'Where its buyers manage their purchases.',
      resolve: (merchant, _args, { deps }) => portalUrl(deps.site, merchant),
    }),
    demo: t.exposeBoolean('demo', {
      description: "It is a sandbox's demo merchant, whose history is made up.",
    }),
    now: t.field({
      type: 'DateTime',
      description: 'Its clock: real time, unless a sandbox has moved it.',
      resolve: (merchant, _args, { deps }) => merchantNow(deps, merchant),
    }),
  }),
});
