import * as Drawer from '@radix-ui/react-dialog';
import { Link, useLocation, useNavigation } from '@remix-run/react';
import { Menu } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useFormat } from '../language/format.ts';
import { useTexts } from '../language/texts.ts';
import { Brand, Sidebar } from './sidebar.tsx';
import { texts } from './texts.ts';
import { useViewer } from './viewer.ts';

function SandboxBar(): ReactNode {
  const t = useTexts(texts);
  const format = useFormat();
  const { merchant } = useViewer();
  return (
    <aside className="sandbox-bar" aria-label={t.sandbox}>
      <strong>{t.sandbox}</strong>
      {merchant.demo && <strong>{t.demo}</strong>}
      <span className="desktop-only">{t.noMoney}</span>
      <Link to="/rehearsal">
        <span className="desktop-only">{t.clock} </span>
        {format.dateTime(merchant.now)}
      </Link>
    </aside>
  );
}

function PhoneBar(): ReactNode {
  const t = useTexts(texts);
  const { key } = useLocation();
  // Remembering the page that it was opened on closes it when another one loads.
  const [openedOn, setOpenedOn] = useState<string | null>(null);
  return (
    <header className="phone-bar">
      <Drawer.Root open={openedOn === key} onOpenChange={(open) => setOpenedOn(open ? key : null)}>
        <Drawer.Trigger className="button ghost icon-only" aria-label={t.menu}>
          <Menu />
        </Drawer.Trigger>
        <Drawer.Portal>
          <Drawer.Overlay className="overlay" />
          <Drawer.Content className="sidebar drawer" aria-describedby={undefined}>
            <Drawer.Title className="visually-hidden">{t.menu}</Drawer.Title>
            <Sidebar />
          </Drawer.Content>
        </Drawer.Portal>
      </Drawer.Root>
      <Brand />
    </header>
  );
}

/** What surrounds every screen of a signed-in user. */
export function Frame({ children }: { children: ReactNode }): ReactNode {
  const t = useTexts(texts);
  const { sandbox } = useViewer();
  const loading = useNavigation().state !== 'idle';
  return (
    <div className="frame">
      <header className="sidebar">
        <a className="skip-link" href="#content">
          {t.skip}
        </a>
        <Sidebar />
      </header>
      <div className="frame-body">
        {loading && <div className="progress" />}
        {sandbox && <SandboxBar />}
        <PhoneBar />
        <main id="content" className="page" aria-busy={loading}>
          {children}
        </main>
      </div>
    </div>
  );
}
