import type { Chance } from './chance.ts';

const FIRST_NAMES =
  'Ana Beatriz Bruno Caio Camila Clara Daniel Diego Elisa Felipe Gabriela Helena Igor Isabela João Júlia Larissa Lucas Luíza Marcos Marina Mateus Natália Otávio Paula Pedro Rafael Renata Sofia Thiago Vítor Yasmin';
const LAST_NAMES =
  'Almeida Araújo Barbosa Cardoso Carvalho Castro Costa Dias Ferreira Gomes Lima Martins Melo Mendes Moreira Nunes Oliveira Pereira Ramos Ribeiro Rocha Santos Silva Souza Teixeira Vieira';

/** A CPF that is widely used as a sample, with a made-up phone and address. */
const IN_BRAZIL = {
  document: '123.456.789-09',
  phone: '(11) 91234-5678',
  address: {
    postalCode: '01310-100',
    street: 'Rua Exemplo',
    number: '100',
    district: 'Centro',
    city: 'São Paulo',
    state: 'SP',
    country: 'BR',
  },
};

const COUNTRIES = [
  [82, 'BR'],
  [8, 'PT'],
  [5, 'US'],
  [3, 'ES'],
  [2, 'CA'],
] as const;

const ORIGINS = [
  [32, { utmSource: 'instagram', utmMedium: 'paid-social', utmCampaign: 'always-on' }],
  [18, { utmSource: 'google', utmMedium: 'cpc', utmCampaign: 'photography-course' }],
  [16, { utmSource: 'youtube', utmMedium: 'video', utmCampaign: 'weekly-lesson' }],
  [12, { utmSource: 'newsletter', utmMedium: 'email', utmCampaign: 'weekly-lesson' }],
  [22, {}],
] as const;

export interface Person {
  customer: { name: string; email: string } & Partial<typeof IN_BRAZIL>;
  country: string;
  attribution: { utmSource?: string; utmMedium?: string; utmCampaign?: string };
}

export function madeUpPerson(chance: Chance, number: number, campaign: string | null): Person {
  const name = `${chance.oneOf(FIRST_NAMES.split(' '))} ${chance.oneOf(LAST_NAMES.split(' '))}`;
  const mailbox = name.normalize('NFD').replace(/\p{M}/gu, '').replace(' ', '.').toLowerCase();
  const country = chance.weighted(COUNTRIES);
  const origin = chance.weighted<Person['attribution']>(ORIGINS);
  return {
    customer: { name, email: `${mailbox}${number}@demo.example`, ...(country === 'BR' && IN_BRAZIL) },
    country,
    attribution: campaign && origin.utmSource ? { ...origin, utmCampaign: campaign } : origin,
  };
}
