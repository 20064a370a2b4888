/** Says what is wrong with a pasted value, or nothing. */
export type CredentialCheck = (value: string, live: boolean) => string | undefined;

export function checkCredentials(
  checks: Record<string, CredentialCheck>,
): (credentials: Record<string, string>, live: boolean) => Record<string, string> {
  return (credentials, live) => {
    const problems: Record<string, string> = {};
    for (const [key, value] of Object.entries(credentials)) {
      if (!value) continue;
      const problem = /^[\x21-\x7e]+$/.test(value)
        ? checks[key]?.(value, live)
        : 'This has a space or a character that no key has. Copy it again.';
      if (problem) problems[key] = problem;
    }
    return problems;
  };
}

/** A key whose start tells its kind and, with `test`, its environment. */
export function keyLike(shape: RegExp, hint: string, test?: RegExp): CredentialCheck {
  return (value, live) => {
    if (!shape.test(value)) return hint;
    if (!test || test.test(value) !== live) return undefined;
    return live
      ? 'This is a test key, and the account is live.'
      : 'This is a live key, and the account is for tests.';
  };
}
