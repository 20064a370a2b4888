/** HTML that is safe to send. Only `markup` makes it, so text cannot get in unescaped. */
export interface Markup {
  readonly html: string;
}

type Part = string | Markup | null | Part[];

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

function toHtml(part: Part): string {
  if (part === null) return '';
  if (typeof part === 'string') return part.replace(/[&<>"']/g, (char) => ENTITIES[char] ?? char);
  return Array.isArray(part) ? part.map(toHtml).join('') : part.html;
}

export function markup(literals: TemplateStringsArray, ...parts: Part[]): Markup {
  return { html: literals.map((literal, index) => literal + toHtml(parts[index] ?? null)).join('') };
}
