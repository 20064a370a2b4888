/** What a column of an imported file can hold, with the headers that are taken for it. The best header comes first. */
const HEADERS = {
  email:
    'email, e-mail, email address, customer email, buyer email, e-mail do cliente, e-mail do comprador, e-mail do assinante, e-mail do contato, endereço de e-mail',
  name: 'name, customer name, full name, buyer name, nome, nome completo, nome do cliente, nome do comprador, nome do assinante, nome do contato, customer, cliente, comprador, assinante',
  document: 'document, tax id, cpf, cnpj, cpf/cnpj, cpf ou cnpj, documento, documento do cliente',
  phone: 'phone, phone number, mobile, customer phone, telefone, celular, whatsapp, telefone do cliente',
  language: 'language, locale, idioma',
  postalCode: 'postal code, zip, zip code, postcode, cep',
  street: 'street, address, rua, logradouro, endereço',
  number: 'number, street number, número',
  complement: 'complement, complemento',
  district: 'district, neighborhood, neighbourhood, bairro',
  city: 'city, cidade',
  state: 'state, uf, estado',
  country: 'country, país',
  product:
    'product, product name, product id, produto, nome do produto, plan, plan name, plano, nome do plano',
  status: 'subscription status, status da assinatura, situação da assinatura, status, situação',
  price: 'price, preço, amount, valor, valor da assinatura, valor do plano, mensalidade',
  currency: 'currency, moeda',
  period:
    'period, billing period, billing cycle, interval, frequency, periodicidade, período, recorrência, frequência',
  nextBillingDate:
    'next billing date, next billing, next charge, next charge date, next payment, next payment date, renewal date, current period end, próxima cobrança, data da próxima cobrança, próximo pagamento, próximo vencimento, próxima renovação, due date, vencimento, data de vencimento',
  paidCycles: 'paid cycles, cycles paid, payments made, ciclos pagos, cobranças pagas, pagamentos feitos',
  discount: 'discount, remaining discount, desconto, desconto restante',
  percentOff: 'percent off, discount percent, discount %, desconto %, percentual de desconto',
  amountOff: 'amount off, discount amount, valor do desconto, desconto R$',
  discountCycles:
    'discount cycles, discount cycles left, remaining discount cycles, ciclos de desconto, ciclos de desconto restantes, meses de desconto',
  method: 'method, payment method, forma de pagamento, método de pagamento, meio de pagamento, método',
  gateway: 'gateway, processor, gateway account, processador, adquirente',
  gatewayCustomerId: 'gateway customer id, id do cliente no gateway, customer id, id do cliente',
  gatewayCardId:
    'gateway card id, id do cartão no gateway, card id, card token, payment method id, id do cartão, token do cartão',
  cardBrand: 'card brand, brand, bandeira, bandeira do cartão',
  cardLast4: 'card last4, card last 4, last4, last 4, final do cartão, últimos 4 dígitos',
  cardExpiry: 'card expiry, card expiration, expiry, validade do cartão, validade',
};

export type ImportField = keyof typeof HEADERS;
export const IMPORT_FIELDS = Object.keys(HEADERS) as ImportField[];

/** Text as it is compared: without case, accents, spaces or punctuation. */
export function comparable(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}%$]/gu, '');
}

/** The column of each field that these headers name. A note in brackets, as in "Valor (R$)", is tried last. */
export function matchHeaders(headers: string[]): Partial<Record<ImportField, number>> {
  const columns: Partial<Record<ImportField, number>> = {};
  const withoutNotes = headers.map((header) => header.replace(/\(.*\)/, ''));
  for (const spellings of [headers.map(comparable), withoutNotes.map(comparable)]) {
    for (const field of IMPORT_FIELDS.filter((field) => columns[field] === undefined)) {
      const taken = Object.values(columns);
      const column = KNOWN_HEADERS[field]
        .map((known) => spellings.indexOf(known))
        .find((column) => column >= 0 && !taken.includes(column));
      if (column !== undefined) columns[field] = column;
    }
  }
  return columns;
}

const KNOWN_HEADERS = Object.fromEntries(
  IMPORT_FIELDS.map((field) => [field, [...HEADERS[field].split(','), field].map(comparable)]),
) as Record<ImportField, string[]>;
