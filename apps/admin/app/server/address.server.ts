/** What a list's address asks for: the page, and the filters. */
export interface ListAddress {
  page: { first?: number; after?: string; last?: number; before?: string };
  /** Null when it is left out or blank. */
  text(name: string): string | null;
  /** Null unless it is `true` or `false`. */
  flag(name: string): boolean | null;
  /** Null for anything but a whole `YYYY-MM-DD`, as while its year is being typed. */
  day(name: string): string | null;
  /** Null for anything but one of the choices. */
  choice<Choice extends string>(name: string, choices: readonly Choice[]): Choice | null;
}

export function readAddress(request: Request, pageSize = 20): ListAddress {
  const { searchParams } = new URL(request.url);
  const text = (name: string): string | null =>
    searchParams
      .get(name)
      ?.replace(/\p{Cc}/gu, '')
      .trim()
      .slice(0, 200) || null;
  const before = text('before');
  return {
    page: before ? { last: pageSize, before } : { first: pageSize, after: text('after') ?? undefined },
    text,
    day: (name) => /^(19[7-9]|2\d\d)\d-\d\d-\d\d$/.exec(text(name) ?? '')?.[0] ?? null,
    flag: (name) => [true, false].find((flag) => String(flag) === text(name)) ?? null,
    choice: (name, choices) => choices.find((choice) => choice === text(name)) ?? null,
  };
}
