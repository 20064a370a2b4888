import { Languages } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../components/button.tsx';
import { useTitle } from '../components/page-header.tsx';
import { useTexts } from '../language/texts.ts';
import { useLanguageSwitch } from './language-switch.ts';
import { texts } from './texts.ts';

interface GateProps {
  title: string;
  footer?: ReactNode;
  children: ReactNode;
}

/** What surrounds the screens that come before signing in. */
export function Gate({ title, footer, children }: GateProps): ReactNode {
  const t = useTexts(texts);
  const switchLanguage = useLanguageSwitch();
  useTitle(title);
  return (
    <main className="gate">
      <div className="row spread">
        <span className="wordmark">
          <span className="avatar square" aria-hidden>
            P
          </span>
          Paggo
        </span>
        <Button variant="ghost" icon={Languages} onClick={switchLanguage}>
          {t.otherLanguage}
        </Button>
      </div>
      <div className="gate-card stack">
        <h1>{title}</h1>
        {children}
      </div>
      {footer && <p className="gate-footer">{footer}</p>}
    </main>
  );
}
