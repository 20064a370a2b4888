import { defineTexts } from '../../language/texts.ts';

export const texts = defineTexts({
  en: {
    title: 'Create your account',
    name: 'Business name',
    nameHint: 'Buyers see it on the checkout and in e-mails.',
    email: 'E-mail',
    password: 'Password',
    submit: 'Create account',
    known: 'Already have an account?',
    signIn: 'Sign in',
    refusals: {
      EMAIL_UNAVAILABLE: 'This e-mail address cannot be used. Sign in, or use another.',
      SIGN_UP_CLOSED: 'Sign-up is closed on this installation. Ask an owner to invite you.',
    },
  },
  pt: {
    title: 'Crie sua conta',
    name: 'Nome do negócio',
    nameHint: 'Os compradores o veem no checkout e nos e-mails.',
    email: 'E-mail',
    password: 'Senha',
    submit: 'Criar conta',
    known: 'Já tem uma conta?',
    signIn: 'Entrar',
    refusals: {
      EMAIL_UNAVAILABLE: 'Este e-mail não pode ser usado. Entre na conta ou use outro.',
      SIGN_UP_CLOSED: 'O cadastro está fechado nesta instalação. Peça um convite a um proprietário.',
    },
  },
});
