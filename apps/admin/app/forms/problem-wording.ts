import type { Language } from '../language/texts.ts';

/** A form's own wording of refusals, by their code or by the API's English message. */
export type Refusals = Record<string, string>;

/** The messages that any form can get. */
const IN_PORTUGUESE: [RegExp, string][] = [
  [/^This cannot be empty\.$/, 'Preencha este campo.'],
  [/^Use at most (\d+) characters\.$/, 'Use no máximo $1 caracteres.'],
  [/^Use at least (\d+) characters\.$/, 'Use pelo menos $1 caracteres.'],
  [/^Use a whole number\.$/, 'Use um número inteiro.'],
  [/^Use a whole number from (\S+) to (\d+)\.$/, 'Use um número inteiro de $1 a $2.'],
  [/^(Use one line, without|Remove the) control characters\.$/, 'Remova os caracteres de controle.'],
  [/^Use an http or https address\.$/, 'Use um endereço http ou https.'],
  [/^Use an ISO 4217 code.*/, 'Use um código ISO 4217, como BRL ou USD.'],
  [/^Use an IANA time zone.*/, 'Use um fuso horário IANA, como America/Sao_Paulo.'],
  [/^This is not a valid e-mail address\.$/, 'Este e-mail não é válido.'],
  [/^This is not a valid CPF or CNPJ\.$/, 'Este CPF ou CNPJ não é válido.'],
  [/^Type an amount.*/, 'Digite um valor, como 49,90.'],
  [/^Choose which amount you mean\.$/, 'Escolha qual valor você quis dizer.'],
  [/^Too many tries\. Try again in (\d+) seconds\.$/, 'Muitas tentativas. Tente de novo em $1 segundos.'],
  [/^Use a date from.*/, 'Use uma data a partir do ano 2000.'],
  [/^List at most (\d+) .*/, 'Informe no máximo $1.'],
  [/^Choose at least one payment method\.$/, 'Escolha pelo menos uma forma de pagamento.'],
  [/^This is not your password\.$/, 'Esta não é a sua senha.'],
  [/^This code is wrong.*/, 'Este código está errado ou já foi usado.'],
  [/^This link has expired.*/, 'Este link expirou ou já foi usado. Peça um novo.'],
  [/^The mail server did not take the message:/, 'O servidor de e-mail recusou a mensagem:'],
  [/^Use an id such as/, 'Use um id como'],
  [/^Use a colour such as/, 'Use uma cor como'],
  [/^There is no such .*/, 'Este registro não existe.'],
];

export function wordProblem(code: string, message: string, language: Language, own: Refusals = {}): string {
  const worded = own[message] ?? own[code];
  if (worded || language === 'en') return worded ?? message;
  const [pattern, translation] = IN_PORTUGUESE.find(([known]) => known.test(message)) ?? [];
  return pattern && translation ? message.replace(pattern, translation) : message;
}
