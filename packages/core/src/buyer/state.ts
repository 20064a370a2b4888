import { singleLine } from './typed-text.ts';

const MAX_LENGTH = 60;

export const BRAZILIAN_STATES = {
  AC: 'Acre',
  AL: 'Alagoas',
  AP: 'Amapá',
  AM: 'Amazonas',
  BA: 'Bahia',
  CE: 'Ceará',
  DF: 'Distrito Federal',
  ES: 'Espírito Santo',
  GO: 'Goiás',
  MA: 'Maranhão',
  MT: 'Mato Grosso',
  MS: 'Mato Grosso do Sul',
  MG: 'Minas Gerais',
  PA: 'Pará',
  PB: 'Paraíba',
  PR: 'Paraná',
  PE: 'Pernambuco',
  PI: 'Piauí',
  RJ: 'Rio de Janeiro',
  RN: 'Rio Grande do Norte',
  RS: 'Rio Grande do Sul',
  RO: 'Rondônia',
  RR: 'Roraima',
  SC: 'Santa Catarina',
  SP: 'São Paulo',
  SE: 'Sergipe',
  TO: 'Tocantins',
} as const;

function bareLetters(text: string): string {
  return text
    .normalize('NFD')
    .replace(/[\p{M} .-]/gu, '')
    .toUpperCase();
}

/** In Brazil, the two letters of a state given by name or code. Elsewhere, the text itself. Null if invalid. */
export function parseState(text: string, country: string): string | null {
  const state = singleLine(text);
  if (country.toUpperCase() !== 'BR') return state !== '' && state.length <= MAX_LENGTH ? state : null;
  const typed = bareLetters(state);
  const found = Object.entries(BRAZILIAN_STATES).find(
    ([code, name]) => typed === code || typed === bareLetters(name),
  );
  return found?.[0] ?? null;
}
