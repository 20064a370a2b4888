/** What a message is made of. Every string is plain text: the layouts do the escaping. */
export type Block =
  | { kind: 'heading' | 'paragraph' | 'callout' | 'code'; text: string }
  | { kind: 'amount'; caption: string; amount: string; detail: string }
  | { kind: 'table'; rows: Row[]; total?: Row }
  | { kind: 'button'; link: Link }
  | { kind: 'note'; text: string; link?: Link };

export type Row = [label: string, value: string];

export interface Link {
  label: string;
  url: string;
}

export function heading(text: string): Block {
  return { kind: 'heading', text };
}

export function paragraph(text: string): Block {
  return { kind: 'paragraph', text };
}

/** Set apart, for the one thing that the reader must not miss. */
export function callout(text: string): Block {
  return { kind: 'callout', text };
}

/** Text to be copied, shown exactly as given. */
export function code(text: string): Block {
  return { kind: 'code', text };
}

/** Opens a message that is about one sum, in place of a heading. */
export function bigAmount(caption: string, amount: string, detail: string): Block {
  return { kind: 'amount', caption, amount, detail };
}

export function table(rows: (Row | null)[], total?: Row): Block {
  return { kind: 'table', rows: rows.filter((row) => row !== null), total };
}

export function isWebAddress(url: string | null): url is string {
  return url !== null && /^https?:\/\/[^\p{Cc}]+$/iu.test(url);
}

/** Nothing, unless there is a web address to open: merchants type some of these. */
export function button(label: string, url: string | null): Block | null {
  return isWebAddress(url) ? { kind: 'button', link: { label, url } } : null;
}

/** Small print, with an optional link after it. */
export function note(text: string, link?: Link): Block {
  return { kind: 'note', text, link: link && isWebAddress(link.url) ? link : undefined };
}
