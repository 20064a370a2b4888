import { defineWords } from '../../shell/words.ts';

export const LANDING_WORDS = defineWords({
  en: {
    title: 'Your own checkout, and subscriptions that bill themselves',
    intro:
      'Paggo sells digital products by card, Pix and boleto, through your own gateway accounts and on your own server.',
    admin: 'Open the admin',
    portal: 'Find my purchases',
    features: {
      checkout: [
        'A one-page checkout',
        'Your brand, three languages, coupons, order bumps and one-click upsells.',
      ],
      gateways: [
        'Five gateways, with failover',
        'Stripe, Mercado Pago, PagBank, Asaas and Pagar.me. When one is down, the next takes the sale.',
      ],
      billing: [
        'Subscriptions that recover',
        'Trials, renewals, retries and reminders, with a portal where buyers help themselves.',
      ],
    },
    sandbox: 'Try everything',
    sandboxText: 'This installation is a sandbox: the gateways are simulated, and no money moves.',
    buy: 'Buy something',
    lookBehind: 'Then look behind it',
    adminText: (email: string, password: string) => `Sign in as ${email}, with the password ${password}`,
    adminName: 'Admin',
    portalName: 'Buyer’s portal',
    portalText: 'Enter with the e-mail that you bought with',
    mailbox: 'Mailbox',
    mailboxText: 'Every e-mail and SMS that was sent',
    api: 'API explorer',
    apiText: 'GraphQL, with examples',
  },
  pt: {
    title: 'Seu próprio checkout, e assinaturas que se cobram sozinhas',
    intro:
      'O Paggo vende produtos digitais por cartão, Pix e boleto, com as suas contas de gateway e no seu servidor.',
    admin: 'Abrir o painel',
    portal: 'Encontrar minhas compras',
    features: {
      checkout: [
        'Checkout em uma página',
        'Sua marca, três idiomas, cupons, order bumps e upsells de um clique.',
      ],
      gateways: [
        'Cinco gateways, com contingência',
        'Stripe, Mercado Pago, PagBank, Asaas e Pagar.me. Se um cai, o próximo faz a venda.',
      ],
      billing: [
        'Assinaturas que se recuperam',
        'Testes grátis, renovações, novas tentativas e lembretes, com um portal de autoatendimento.',
      ],
    },
    sandbox: 'Experimente tudo',
    sandboxText:
      'Esta instalação é um ambiente de teste: os gateways são simulados e nenhum dinheiro circula.',
    buy: 'Compre algo',
    lookBehind: 'Depois veja os bastidores',
    adminText: (email, password) => `Entre como ${email}, com a senha ${password}`,
    adminName: 'Painel',
    portalName: 'Portal do comprador',
    portalText: 'Entre com o e-mail usado na compra',
    mailbox: 'Caixa de entrada',
    mailboxText: 'Todos os e-mails e SMS enviados',
    api: 'Explorador da API',
    apiText: 'GraphQL, com exemplos',
  },
  es: {
    title: 'Tu propio checkout, y suscripciones que se cobran solas',
    intro:
      'Paggo vende productos digitales con tarjeta, Pix y boleto, con tus cuentas de pasarela y en tu servidor.',
    admin: 'Abrir el panel',
    portal: 'Buscar mis compras',
    features: {
      checkout: [
        'Checkout en una página',
        'Tu marca, tres idiomas, cupones, order bumps y upsells de un clic.',
      ],
      gateways: [
        'Cinco pasarelas, con respaldo',
        'Stripe, Mercado Pago, PagBank, Asaas y Pagar.me. Si una falla, la siguiente hace la venta.',
      ],
      billing: [
        'Suscripciones que se recuperan',
        'Pruebas, renovaciones, reintentos y recordatorios, con un portal de autoservicio.',
      ],
    },
    sandbox: 'Pruébalo todo',
    sandboxText:
      'Esta instalación es un entorno de prueba: las pasarelas son simuladas y no se mueve dinero.',
    buy: 'Compra algo',
    lookBehind: 'Luego mira detrás',
    adminText: (email, password) => `Entra como ${email}, con la contraseña ${password}`,
    adminName: 'Panel',
    portalName: 'Portal del comprador',
    portalText: 'Entra con el correo con el que compraste',
    mailbox: 'Buzón',
    mailboxText: 'Todos los correos y SMS enviados',
    api: 'Explorador de la API',
    apiText: 'GraphQL, con ejemplos',
  },
});
