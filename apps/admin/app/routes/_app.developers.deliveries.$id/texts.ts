import { defineTexts } from '../../language/texts.ts';

export const texts = defineTexts({
  en: {
    resend: 'Resend',
    nextAttempt: (time: string) => `Next attempt: ${time}`,
    body: 'Request body',
    attempts: 'Attempts',
    noAttempts: 'None yet.',
    noAnswer: 'No answer',
  },
  pt: {
    resend: 'Reenviar',
    nextAttempt: (time) => `Próxima tentativa: ${time}`,
    body: 'Corpo da requisição',
    attempts: 'Tentativas',
    noAttempts: 'Nenhuma ainda.',
    noAnswer: 'Sem resposta',
  },
});
