const GMAIL = ['gmail.com', 'googlemail.com'];

/** The inbox that an address reaches, for limits and opt-outs: `a.b+x@gmail.com` is `ab@gmail.com`. */
export function mailboxOf(email: string): string {
  const [name = '', domain = ''] = email.split('@');
  const untagged = name.replace(/(?<=.)\+.*/, '');
  return GMAIL.includes(domain) ? `${untagged.replaceAll('.', '')}@gmail.com` : `${untagged}@${domain}`;
}
