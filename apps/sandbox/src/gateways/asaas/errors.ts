import { Refusal, type Reply } from '../../wire/reply.ts';
import type { Simulator } from '../../wire/simulator.ts';

const FIELD_CODES: Record<string, string> = {
  cpfCnpj: 'invalid_object',
  creditCardHolderInfo: 'invalid_creditCard',
};

function errorReply(status: number, code: string, description: string): Reply {
  return { status, body: { errors: [{ code, description }] } };
}

export function refusal(code: string, description: string): Refusal {
  return new Refusal(errorReply(400, code, description));
}

export function notAuthorised(): Refusal {
  return refusal(
    'invalid_action',
    'Transação não autorizada. Verifique os dados do cartão de crédito e tente novamente.',
  );
}

export const errors: Simulator['errors'] = {
  unauthorized: errorReply(401, 'invalid_access_token', 'A chave de API fornecida é inválida'),
  rateLimited: { status: 429, body: '', headers: { 'ratelimit-remaining': '0', 'ratelimit-reset': '1' } },
  unknownPath: { status: 404, body: '' },
  invalid: ({ path, message }) => {
    const [field = 'object'] = path;
    const description = `O campo ${path.join('.')} é inválido ou não foi informado (${message}).`;
    return errorReply(400, FIELD_CODES[field] ?? `invalid_${field}`, description);
  },
};
