import { pickLocale } from '@paggo/core/locale';
import { Role } from '@paggo/db';
import { builder } from '../builder.ts';
import { Locale } from '../types/enums.ts';

export const RoleEnum = builder.enumType(Role, {
  name: 'Role',
  description:
    'An owner can do everything. Staff cannot change gateways or the team. READ_ONLY can only look.',
});

export const User = builder.prismaObject('User', {
  description: "Someone who signs in to a merchant's admin.",
  authScopes: { merchant: true },
  fields: (t) => ({
    id: t.exposeID('id', { description: 'Their id.' }),
    name: t.exposeString('name', { description: 'Shown to the team.' }),
    email: t.exposeString('email', { description: 'In lower case.' }),
    role: t.expose('role', { type: RoleEnum, description: 'What they may do.' }),
    locale: t.field({
      type: Locale,
      nullable: true,
      description: "Null for the merchant's.",
      resolve: ({ locale }) => (locale ? pickLocale(locale) : null),
    }),
    recoveryCodesLeft: t.int({
      description: 'How many of their recovery codes are unused.',
      resolve: ({ recoveryCodes }) => recoveryCodes.length,
    }),
    totpEnabled: t.boolean({
      description: 'Signing in also takes a code from an authenticator app.',
      resolve: ({ totpEnabledAt }) => totpEnabledAt !== null,
    }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'In real time.' }),
  }),
});
