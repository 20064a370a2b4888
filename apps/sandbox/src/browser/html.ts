/** Markup that is safe to send. Only `html` makes it. */
class Markup {
  constructor(readonly source: string) {}
}

export type { Markup };

type Part = Markup | Markup[] | string | number | false | undefined;

function render(part: Part): string {
  if (Array.isArray(part)) return part.map(render).join('');
  if (part instanceof Markup) return part.source;
  if (part === false || part === undefined) return '';
  return String(part).replace(/[&<>"']/g, (symbol) => `&#${symbol.charCodeAt(0)};`);
}

/** A template whose values are escaped, unless they are markup themselves. */
export function html(strings: TemplateStringsArray, ...parts: Part[]): Markup {
  return new Markup(strings.map((text, place) => text + render(parts[place])).join(''));
}
