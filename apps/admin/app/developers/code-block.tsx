import type { ReactNode } from 'react';

export function CodeBlock({ children }: { children: string }): ReactNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it
    <pre className="code-block" tabIndex={0}>
      {children}
    </pre>
  );
}
