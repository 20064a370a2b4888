/** A problem that the operator can fix. The command prints the message as one line, with no stack. */
export class SetupError extends Error {}

export function errorCode(error: unknown): unknown {
  return error instanceof Error && 'code' in error ? error.code : undefined;
}

export function reasonOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return error.message || String(errorCode(error) ?? error.name);
}
