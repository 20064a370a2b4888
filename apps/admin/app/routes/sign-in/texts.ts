import { defineTexts } from '../../language/texts.ts';

export const texts = defineTexts({
  en: {
    title: 'Sign in to your account',
    email: 'E-mail',
    password: 'Password',
    code: 'Authentication code',
    codeHint: 'The 6 digits in your authenticator app, or a recovery code.',
    submit: 'Sign in',
    forgot: 'Forgot your password?',
    newHere: 'New to Paggo?',
    register: 'Create an account',
    refusals: {
      INVALID_CREDENTIALS: 'The e-mail address or the password is wrong.',
      TOTP_REQUIRED: 'Type the code to finish signing in.',
    },
  },
  pt: {
    title: 'Entre na sua conta',
    email: 'E-mail',
    password: 'Senha',
    code: 'Código de autenticação',
    codeHint: 'Os 6 dígitos do seu app autenticador, ou um código de recuperação.',
    submit: 'Entrar',
    forgot: 'Esqueceu a senha?',
    newHere: 'Ainda não usa o Paggo?',
    register: 'Crie uma conta',
    refusals: {
      INVALID_CREDENTIALS: 'O e-mail ou a senha estão errados.',
      TOTP_REQUIRED: 'Digite o código para concluir.',
    },
  },
});
