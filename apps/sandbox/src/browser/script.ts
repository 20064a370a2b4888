type Procedure = (...parts: never[]) => unknown;

/**
 * The source of a browser script that calls `main` with `parts`. Each function travels as its own text,
 * so it may refer only to its parameters and to the browser's globals.
 */
export function scriptOf<Parts extends Procedure[]>(
  main: (...parts: Parts) => void,
  ...parts: Parts
): string {
  // Compilers that keep function names wrap inner functions in a call to `__name`.
  return `(() => { const __name = (named) => named; (${main})(${parts.join(', ')}); })();`;
}
