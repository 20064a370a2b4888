import { plainText } from './typed-text.ts';

const MAX_LENGTH = 254;
const MAX_MAILBOX_LENGTH = 64;
const MAILBOX_PART = /^[a-z0-9!#$%&'*+/=?^_`{|}~-]+$/;
const DOMAIN_LABEL = /^(?!-|.*-$)[\p{L}\p{M}\d-]{1,63}$/u;
const TOP_LEVEL_LABEL = /^\p{L}./u;

/** The address in lower case, or null. A space inside the mailbox is refused: its owner would be a guess. */
export function parseEmail(text: string): string | null {
  const email = plainText(text)
    .toLowerCase()
    .replace(/^<(.*)>$/, '$1')
    .replace(/^mailto:/, '')
    .replace(/ ?([@.]) ?/g, '$1')
    .trim();
  const [mailbox = '', domain = '', ...rest] = email.split('@');
  const labels = domain.split('.');
  const valid =
    rest.length === 0 &&
    email.length <= MAX_LENGTH &&
    mailbox.length <= MAX_MAILBOX_LENGTH &&
    mailbox.split('.').every((part) => MAILBOX_PART.test(part)) &&
    labels.length > 1 &&
    labels.every((label) => DOMAIN_LABEL.test(label)) &&
    TOP_LEVEL_LABEL.test(labels.at(-1) ?? '');
  return valid ? email : null;
}
