import type { Locale } from '@paggo/core/vocabulary';
import type { Refusals } from '../../forms/problem-wording.ts';
import { defineTexts } from '../../language/texts.ts';

export const LANGUAGE_NAMES: Record<Locale, string> = { pt: 'Português', en: 'English', es: 'Español' };

export const texts = defineTexts({
  en: {
    since: (date: string) => `Customer since ${date}`,
    seeAll: 'See all',
    address: 'Address',
    optionalAddress: 'Address, if there is one',
    language: 'Language',
    cards: 'Saved cards',
    noCards: 'None.',
    sendLink: 'Send portal link',
    linkSent: 'Link sent',
    editTitle: 'Edit customer',
    editHint: 'Messages and renewals use these details. A new e-mail address signs them out of the portal.',
    addressParts: {
      street: 'Street',
      number: 'Number',
      complement: 'Complement',
      district: 'District',
      city: 'City',
      state: 'State',
      postalCode: 'Postal code',
      country: 'Country code',
    },
    privacy: 'Personal data',
    privacyHint: 'For a request under the LGPD or the GDPR.',
    exportData: 'Export data',
    anonymise: 'Anonymise',
    anonymiseTitle: (name: string) => `Anonymise ${name}?`,
    anonymiseHint:
      'Their name, contact details, documents and saved cards are erased for good, and they lose access to what they bought. Orders and amounts stay in your books.',
    elsewhere: 'Gateways, partners and older backups keep their own copies.',
    anonymiseConfirm: 'Erase for good',
    erasedOn: (date: string) => `This person’s data was erased on ${date}. The amounts are kept.`,
    refusals: {} as Refusals,
  },
  pt: {
    since: (date) => `Cliente desde ${date}`,
    seeAll: 'Ver tudo',
    address: 'Endereço',
    optionalAddress: 'Endereço, se houver',
    language: 'Idioma',
    cards: 'Cartões salvos',
    noCards: 'Nenhum.',
    sendLink: 'Enviar link do portal',
    linkSent: 'Link enviado',
    editTitle: 'Editar cliente',
    editHint: 'Mensagens e renovações usam estes dados. Um novo e-mail encerra as sessões dele no portal.',
    addressParts: {
      street: 'Rua',
      number: 'Número',
      complement: 'Complemento',
      district: 'Bairro',
      city: 'Cidade',
      state: 'Estado',
      postalCode: 'CEP',
      country: 'Código do país',
    },
    privacy: 'Dados pessoais',
    privacyHint: 'Para um pedido com base na LGPD ou no GDPR.',
    exportData: 'Exportar dados',
    anonymise: 'Anonimizar',
    anonymiseTitle: (name) => `Anonimizar ${name}?`,
    anonymiseHint:
      'Nome, contatos, documentos e cartões salvos são apagados para sempre, e a pessoa perde o acesso ao que comprou. Pedidos e valores continuam nos seus registros.',
    elsewhere: 'Gateways, parceiros e backups antigos mantêm suas próprias cópias.',
    anonymiseConfirm: 'Apagar para sempre',
    erasedOn: (date) => `Os dados desta pessoa foram apagados em ${date}. Os valores foram mantidos.`,
    refusals: {
      EMAIL_TAKEN: 'Outro cliente já usa este e-mail.',
      CUSTOMER_ERASED: 'Os dados deste cliente foram apagados.',
      SUBSCRIPTION_RUNNING: 'Cancele antes as assinaturas deste cliente.',
      PAYMENT_IN_PROGRESS:
        'Há um pagamento deste cliente em aberto. Tente de novo quando ele for pago ou expirar.',
      'Enter a name of at most 120 characters.': 'Informe um nome de até 120 caracteres.',
      'Use a two-letter country code, such as BR.': 'Use um código de país de duas letras, como BR.',
      'This is not a valid postal code.': 'Este CEP não é válido.',
      'This is not a known state.': 'Este estado não é conhecido.',
      'This is not a valid phone number. Outside Brazil, start it with + and the country code.':
        'Este telefone não é válido. Fora do Brasil, comece com + e o código do país.',
    },
  },
});
