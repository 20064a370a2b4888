const BUYER = {
  id: 'cus_1',
  gatewayCustomerId: null,
  ip: '203.0.113.7',
  email: 'maria@example.com',
  name: 'Maria Souza',
  document: '12345678909',
  phone: '+5511912345678',
  address: {
    postalCode: '01310100',
    street: 'Avenida Paulista',
    number: '1000',
    city: 'São Paulo',
    state: 'SP',
    country: 'BR',
  },
};

/** Pays with what a simulator's `/tokens` gave. */
export function newCard({ token, brand }, terms = {}) {
  const card = { kind: 'new', token, brand };
  return { method: 'CARD', card, installments: 1, save: false, unattended: false, recurring: null, ...terms };
}

/** For calling an adapter without Paggo. */
export function chargeRequest(pay, details = {}) {
  return {
    paymentId: `pay_${crypto.randomUUID().slice(0, 8)}`,
    buyer: BUYER,
    returnUrl: 'https://shop.example/order',
    now: new Date(),
    checkpoint: async () => {},
    amount: { amount: 9990, currency: 'BRL' },
    description: 'Course',
    sellerName: 'Test Shop',
    pay,
    ...details,
  };
}
