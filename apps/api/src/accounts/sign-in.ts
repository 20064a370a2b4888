import type { IssuedToken } from '@paggo/domain/accounts/access-tokens';
import { signIn } from '@paggo/domain/accounts/sign-in';
import { signUp } from '@paggo/domain/accounts/sign-up';
import { builder } from '../builder.ts';
import { Locale } from '../types/enums.ts';
import { refusals } from '../types/errors.ts';

export const SignIn = builder.objectRef<IssuedToken>('SignIn').implement({
  description: 'A session that has just begun.',
  fields: (t) => ({
    token: t.exposeString('token', { description: 'Send it as `Authorization: Bearer`.' }),
    expiresAt: t.expose('expiresAt', { type: 'DateTime', description: 'In real time.' }),
  }),
});

const SignUpInput = builder.inputType('SignUpInput', {
  fields: (t) => ({
    name: t.string({ required: true, description: 'The name that buyers see.' }),
    email: t.string({ required: true, description: "The owner's address." }),
    password: t.string({ required: true, description: 'From 8 to 200 characters.' }),
    timezone: t.string({ description: 'An IANA name. Billing dates and reports follow it. UTC by default.' }),
    currency: t.string({ description: 'The currency that reports open in. USD by default.' }),
    locale: t.field({ type: Locale, description: 'English by default.' }),
  }),
});

const SignInInput = builder.inputType('SignInInput', {
  fields: (t) => ({
    email: t.string({ required: true, description: "The user's address." }),
    password: t.string({ required: true, description: "The user's password." }),
    code: t.string({
      description: 'From the authenticator app, or a recovery code. Needed after TOTP_REQUIRED.',
    }),
  }),
});

builder.mutationFields((t) => ({
  signUp: t.field({
    description: 'Open in a sandbox; on a live installation only if its operator opens it.',
    type: SignIn,
    errors: refusals,
    args: { input: t.arg({ type: SignUpInput, required: true }) },
    resolve: (_root, { input }, { deps, caller }) => signUp(deps, input, caller),
  }),
  signIn: t.field({
    description: "Public. Begins a session for one of a merchant's users.",
    type: SignIn,
    errors: refusals,
    args: { input: t.arg({ type: SignInInput, required: true }) },
    resolve: (_root, { input }, { deps, caller }) => signIn(deps, input, caller),
  }),
}));
