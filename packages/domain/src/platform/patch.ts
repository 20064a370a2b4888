/** The record's present input, with the fields that a request gives. Null is given; undefined is not. */
export function patched(present: object, request: unknown): object {
  const given = Object.entries(request ?? {}).filter(([, value]) => value !== undefined);
  return { ...present, ...Object.fromEntries(given) };
}
