import { Copy } from 'lucide-react';
import type { ReactNode } from 'react';
import { toast } from 'sonner';
import { common } from '../language/common.ts';
import { useTexts } from '../language/texts.ts';
import { Button } from './button.tsx';

interface CopyProps {
  text: string;
  /** Names the button: "Copy link". */
  label?: string;
}

export function CopyButton({ text, label, showLabel }: CopyProps & { showLabel?: boolean }): ReactNode {
  const t = useTexts(common);
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      toast.success(t.copied);
    } catch {
      window.prompt(t.copyByHand, text);
    }
  }
  return showLabel ? (
    <Button icon={Copy} onClick={copy}>
      {label ?? t.copy}
    </Button>
  ) : (
    <Button icon={Copy} variant="ghost" small onClick={copy} aria-label={label ?? t.copy} />
  );
}

/** An id, an address or a secret, with its copy button. */
export function Copyable({ text, label }: CopyProps): ReactNode {
  return (
    <span className="copyable">
      <code>{text}</code>
      <CopyButton text={text} label={label} />
    </span>
  );
}
