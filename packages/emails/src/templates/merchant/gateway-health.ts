import { button, heading, paragraph } from '../../blocks.ts';
import type { Draft, Writer } from '../../template.ts';

interface GatewayHealth {
  accountName: string;
  healthy: boolean;
  url: string;
}

export function gatewayHealth(data: GatewayHealth, { say }: Writer): Draft {
  const account = data.accountName;
  const subject = say(
    data.healthy
      ? {
          en: `${account} is working again`,
          pt: `${account} voltou a funcionar`,
          es: `${account} vuelve a funcionar`,
        }
      : {
          en: `${account} is failing to process payments`,
          pt: `${account} está falhando ao processar pagamentos`,
          es: `${account} está fallando al procesar pagos`,
        },
  );
  return {
    subject,
    blocks: [
      heading(subject),
      paragraph(
        say(
          data.healthy
            ? {
                en: 'This gateway account has recovered and takes payments again. You do not need to do anything.',
                pt: 'Esta conta de gateway se recuperou e voltou a receber pagamentos. Você não precisa fazer nada.',
                es: 'Esta cuenta de pasarela se recuperó y vuelve a recibir pagos. No tienes que hacer nada.',
              }
            : {
                en: 'Where another of your gateways can take a payment, Paggo sends it there. Check this account’s credentials and the gateway’s status page.',
                pt: 'Quando outro gateway seu pode receber um pagamento, o Paggo o envia para lá. Confira as credenciais desta conta e a página de status do gateway.',
                es: 'Cuando otra de tus pasarelas puede recibir un pago, Paggo lo envía allí. Revisa las credenciales de esta cuenta y la página de estado de la pasarela.',
              },
        ),
      ),
      button(say({ en: 'View gateways', pt: 'Ver gateways', es: 'Ver pasarelas' }), data.url),
    ],
  };
}
