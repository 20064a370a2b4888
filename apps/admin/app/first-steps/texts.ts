import { defineTexts } from '../language/texts.ts';

interface StepWording {
  title: string;
  hint: string;
  inSandbox?: string;
  action: string;
}

type Wording = Record<'gateway' | 'product' | 'details' | 'sale', StepWording> & {
  title: string;
  done: string;
  progress(done: number, all: number): string;
};

export const texts = defineTexts<Wording>({
  en: {
    title: 'Get to your first sale',
    done: 'Done',
    progress: (done, all) => `${done} of ${all} steps done`,
    gateway: {
      title: 'Connect a gateway',
      hint: 'Stripe, Mercado Pago, PagBank, Asaas or Pagar.me.',
      inSandbox: 'A simulator takes one click and needs no account.',
      action: 'Add a gateway',
    },
    product: {
      title: 'Create a product',
      hint: 'A one-time purchase or a subscription.',
      action: 'New product',
    },
    details: {
      title: 'Tell buyers who you are',
      hint: 'Your legal name and support e-mail go on the checkout and on receipts.',
      action: 'Open settings',
    },
    sale: {
      title: 'Make a sale',
      hint: 'Share your checkout link.',
      inSandbox: 'Pay with the test card 4242 4242 4242 4242.',
      action: 'Open checkout',
    },
  },
  pt: {
    title: 'Chegue à sua primeira venda',
    done: 'Feito',
    progress: (done, all) => `${done} de ${all} passos concluídos`,
    gateway: {
      title: 'Conecte um gateway',
      hint: 'Stripe, Mercado Pago, PagBank, Asaas ou Pagar.me.',
      inSandbox: 'Um simulador leva um clique e não precisa de conta.',
      action: 'Adicionar gateway',
    },
    product: {
      title: 'Crie um produto',
      hint: 'Uma compra avulsa ou uma assinatura.',
      action: 'Novo produto',
    },
    details: {
      title: 'Diga aos compradores quem você é',
      hint: 'Sua razão social e seu e-mail de suporte aparecem no checkout e nos recibos.',
      action: 'Abrir configurações',
    },
    sale: {
      title: 'Faça uma venda',
      hint: 'Compartilhe o link do seu checkout.',
      inSandbox: 'Pague com o cartão de teste 4242 4242 4242 4242.',
      action: 'Abrir checkout',
    },
  },
});
