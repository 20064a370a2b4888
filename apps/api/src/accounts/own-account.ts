import { changePassword, updateProfile } from '@paggo/domain/accounts/profile';
import { requestPasswordReset, resetPassword } from '@paggo/domain/accounts/reset-password';
import { confirmTotp, disableTotp, startTotp, type TotpSetup } from '@paggo/domain/accounts/second-factor';
import { builder } from '../builder.ts';
import { Locale } from '../types/enums.ts';
import { refusals } from '../types/errors.ts';
import { User } from './user.ts';

const PASSWORD = { required: true, description: 'Your present password.' } as const;
const NEW_PASSWORD = { required: true, description: 'From 8 to 200 characters.' } as const;

const PasswordReset = builder.objectRef<{ email: string }>('PasswordReset').implement({
  description: 'A step of resetting a password was taken.',
  fields: (t) => ({ email: t.exposeString('email', { description: 'The address, in lower case.' }) }),
});

const TotpSetupType = builder.objectRef<TotpSetup>('TotpSetup').implement({
  description: 'What an authenticator app needs. It is shown only now.',
  fields: (t) => ({
    secret: t.exposeString('secret', { description: 'In base32, for typing.' }),
    uri: t.exposeString('uri', { description: 'An `otpauth:` address, for a QR code.' }),
  }),
});

const RecoveryCodes = builder.objectRef<{ codes: string[] }>('RecoveryCodes').implement({
  description: 'Stand-ins for a lost authenticator. They are shown only now.',
  fields: (t) => ({ codes: t.exposeStringList('codes', { description: 'Each works once.' }) }),
});

const UpdateProfileInput = builder.inputType('UpdateProfileInput', {
  description: 'What is left out stays as it is.',
  fields: (t) => ({
    name: t.string({ description: 'Shown to the team.' }),
    locale: t.field({ type: Locale, description: "Of e-mails to you. Null for the merchant's." }),
  }),
});

const ChangePasswordInput = builder.inputType('ChangePasswordInput', {
  fields: (t) => ({ password: t.string(PASSWORD), newPassword: t.string(NEW_PASSWORD) }),
});

const RequestPasswordResetInput = builder.inputType('RequestPasswordResetInput', {
  fields: (t) => ({ email: t.string({ required: true, description: "The user's address." }) }),
});

const ResetPasswordInput = builder.inputType('ResetPasswordInput', {
  fields: (t) => ({
    token: t.string({ required: true, description: 'From the link. It works once, for an hour.' }),
    password: t.string(NEW_PASSWORD),
  }),
});

const StartTotpInput = builder.inputType('StartTotpInput', {
  fields: (t) => ({ password: t.string(PASSWORD) }),
});

const ConfirmTotpInput = builder.inputType('ConfirmTotpInput', {
  fields: (t) => ({ code: t.string({ required: true, description: 'The six digits that the app shows.' }) }),
});

const DisableTotpInput = builder.inputType('DisableTotpInput', {
  fields: (t) => ({
    password: t.string(PASSWORD),
    code: t.string({ required: true, description: 'From the app, or a recovery code.' }),
  }),
});

builder.mutationFields((t) => ({
  updateProfile: t.withAuth({ user: true }).field({
    description: 'Changes your own name or language.',
    type: User,
    errors: refusals,
    args: { input: t.arg({ type: UpdateProfileInput, required: true }) },
    resolve: (_root, { input }, { deps, actor }) => updateProfile(deps, actor, input),
  }),
  changePassword: t.withAuth({ user: true }).field({
    description: 'Changes your password, and ends your other sessions.',
    type: User,
    errors: refusals,
    args: { input: t.arg({ type: ChangePasswordInput, required: true }) },
    resolve: (_root, { input }, { deps, actor }) => changePassword(deps, actor, input),
  }),
  requestPasswordReset: t.field({
    description: "Public. Mails a link if the address is a user's, and answers the same if it is not.",
    type: PasswordReset,
    errors: refusals,
    args: { input: t.arg({ type: RequestPasswordResetInput, required: true }) },
    resolve: async (_root, { input }, { deps, caller }) => ({
      email: await requestPasswordReset(deps, input, caller.ip),
    }),
  }),
  resetPassword: t.field({
    description: "Public. Sets a new password, and ends all the user's sessions.",
    type: PasswordReset,
    errors: refusals,
    args: { input: t.arg({ type: ResetPasswordInput, required: true }) },
    resolve: (_root, { input }, { deps, caller }) => resetPassword(deps, input, caller.ip),
  }),
  startTotp: t.withAuth({ user: true }).field({
    description: 'Makes the secret of a second factor. It counts once `confirmTotp` has taken a code.',
    type: TotpSetupType,
    errors: refusals,
    args: { input: t.arg({ type: StartTotpInput, required: true }) },
    resolve: (_root, { input }, { deps, actor }) => startTotp(deps, actor, input),
  }),
  confirmTotp: t.withAuth({ user: true }).field({
    description: 'Turns your second factor on, and ends your other sessions.',
    type: RecoveryCodes,
    errors: refusals,
    args: { input: t.arg({ type: ConfirmTotpInput, required: true }) },
    resolve: async (_root, { input }, { deps, actor }) => ({ codes: await confirmTotp(deps, actor, input) }),
  }),
  disableTotp: t.withAuth({ user: true }).field({
    description: 'Turns your second factor off.',
    type: User,
    errors: refusals,
    args: { input: t.arg({ type: DisableTotpInput, required: true }) },
    resolve: (_root, { input }, { deps, actor }) => disableTotp(deps, actor, input),
  }),
}));
