import type { Merchant } from '@paggo/db';
import { storedLocale } from '@paggo/domain/customers/buyer';
import { merchantNow } from '@paggo/domain/platform/clock';
import { id, line, optional, parseInput } from '@paggo/domain/platform/input';
import { imageUrl, portalUrl } from '@paggo/domain/platform/links';
import { z } from 'zod';
import { builder } from '../builder.ts';
import { Locale } from '../types/enums.ts';

const SellerPixels = builder.objectRef<Merchant>('SellerPixels').implement({
  description: 'The ad and analytics accounts that hear of a checkout from the browser.',
  fields: (t) => ({
    metaPixelId: t.exposeString('metaPixelId', { nullable: true, description: 'Meta Pixel.' }),
    ga4MeasurementId: t.exposeString('ga4MeasurementId', {
      nullable: true,
      description: 'Google Analytics 4.',
    }),
    googleAdsId: t.exposeString('googleAdsId', { nullable: true, description: 'Google Ads.' }),
    googleAdsLabel: t.exposeString('googleAdsLabel', {
      nullable: true,
      description: "The label of Google Ads' purchase conversion.",
    }),
    tiktokPixelId: t.exposeString('tiktokPixelId', { nullable: true, description: 'TikTok Pixel.' }),
    requireConsent: t.exposeBoolean('requireConsent', {
      description: 'None of them is loaded until the buyer agrees.',
    }),
  }),
});

export const Seller = builder.objectRef<Merchant>('Seller').implement({
  description: 'A merchant, as anyone may see them.',
  fields: (t) => ({
    id: t.exposeID('id', { description: "The merchant's id." }),
    name: t.exposeString('name', { description: 'The name that buyers know.' }),
    accentColor: t.exposeString('accentColor', { description: 'Such as #6C5CE7.' }),
    logoUrl: t.string({
      nullable: true,
      description: 'Where their logo is served.',
      resolve: ({ logoId }, _args, { deps }) => logoId && imageUrl(deps.site, logoId),
    }),
    domain: t.exposeString('domain', {
      nullable: true,
      description: "Their own host name for buyers' pages.",
    }),
    locale: t.field({
      type: Locale,
      description: "Used when none of a buyer's languages is spoken.",
      resolve: ({ locale }) => storedLocale(locale),
    }),
    timezone: t.exposeString('timezone', { description: 'The IANA zone of their billing dates.' }),
    now: t.field({
      type: 'DateTime',
      description: 'Their clock, which in a sandbox may be ahead.',
      resolve: (merchant, _args, { deps }) => merchantNow(deps, merchant),
    }),
    legalName: t.exposeString('legalName', { nullable: true, description: 'Their registered name.' }),
    legalDocument: t.exposeString('legalDocument', { nullable: true, description: 'Their tax id.' }),
    legalAddress: t.exposeString('legalAddress', {
      nullable: true,
      description: 'Their registered address.',
    }),
    supportEmail: t.exposeString('supportEmail', { nullable: true, description: 'Where buyers can write.' }),
    guaranteeDays: t.exposeInt('guaranteeDays', {
      description: 'How long a buyer may withdraw with a full refund.',
    }),
    portalUrl: t.string({
      description: 'Where their buyers manage purchases.',
      resolve: (merchant, _args, { deps }) => portalUrl(deps.site, merchant),
    }),
    pixels: t.field({
      type: SellerPixels,
      description: 'Their tracking ids.',
      resolve: (merchant) => merchant,
    }),
  }),
});

const sellerArgs = z.object({ id: optional(id), domain: optional(line(300)) });

builder.queryField('seller', (t) =>
  t.field({
    description: 'Public. Finds a seller by id, or else by their own domain.',
    type: Seller,
    nullable: true,
    args: { id: t.arg.id(), domain: t.arg.string() },
    resolve(_root, args, { deps }) {
      const { id, domain } = parseInput(sellerArgs, args);
      if (id) return deps.db.merchant.findUnique({ where: { id } });
      return domain ? deps.db.merchant.findUnique({ where: { domain: domain.toLowerCase() } }) : null;
    },
  }),
);

builder.prismaObjectField('Product', 'seller', (t) =>
  t.field({
    type: Seller,
    description: 'Who sells it.',
    select: { merchant: true },
    resolve: ({ merchant }) => merchant,
  }),
);
