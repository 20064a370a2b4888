import type { OwnCardModule } from './port.ts';

function base64Url(text: string): string {
  const bytes = String.fromCharCode(...new TextEncoder().encode(text));
  return btoa(bytes).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

/** Asaas has nothing that runs in a browser, so this token is the card itself, on its way to our server. */
export const cardModule: OwnCardModule = {
  entry: 'own',
  async tokenise(_account, { number, expMonth, expYear, cvc }, { holderName }) {
    const token = base64Url(JSON.stringify({ number, expMonth, expYear, cvc, holderName }));
    return { ok: true, token, brand: null };
  },
};
