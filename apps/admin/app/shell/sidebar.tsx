import * as Menu from '@radix-ui/react-dropdown-menu';
import { Link, NavLink, useSubmit } from '@remix-run/react';
import {
  BookCheck,
  ChartColumn,
  ChevronsUpDown,
  CodeXml,
  FileUp,
  FlaskConical,
  House,
  Languages,
  LogOut,
  Package,
  ReceiptText,
  RefreshCw,
  Settings,
  TicketPercent,
  UserRound,
  Users,
  Waypoints,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { common } from '../language/common.ts';
import { useTexts } from '../language/texts.ts';
import { useLanguageSwitch } from './language-switch.ts';
import { texts } from './texts.ts';
import { useViewer } from './viewer.ts';

const GROUPS = [
  [
    ['dashboard', House],
    ['orders', ReceiptText],
    ['subscriptions', RefreshCw],
    ['customers', Users],
    ['products', Package],
    ['coupons', TicketPercent],
    ['reports', ChartColumn],
    ['books', BookCheck],
  ],
  [
    ['gateways', Waypoints],
    ['imports', FileUp],
    ['developers', CodeXml],
    ['settings', Settings],
    ['rehearsal', FlaskConical],
  ],
] as const;

function initialOf(name: string): string {
  return [...name][0]?.toUpperCase() ?? '';
}

export function Brand(): ReactNode {
  const { name, logoUrl } = useViewer().merchant;
  return (
    <Link to="/" className="brand">
      {logoUrl ? (
        <img src={logoUrl} alt="" />
      ) : (
        <span className="avatar square" aria-hidden>
          {initialOf(name)}
        </span>
      )}
      <span className="truncate">{name}</span>
    </Link>
  );
}

function UserMenu(): ReactNode {
  const t = useTexts(texts);
  const { roles } = useTexts(common);
  const { user } = useViewer();
  const submit = useSubmit();
  const switchLanguage = useLanguageSwitch();
  if (!user) return null;
  return (
    <Menu.Root modal={false}>
      <Menu.Trigger className="user-menu">
        <span className="avatar" aria-hidden>
          {initialOf(user.name)}
        </span>
        <span className="user-menu-name">
          <span className="truncate">{user.email}</span>
          <small>{roles[user.role]}</small>
        </span>
        <ChevronsUpDown />
      </Menu.Trigger>
      <Menu.Content className="menu" side="top" align="start" sideOffset={6}>
        <Menu.Item asChild>
          <Link to="/account">
            <UserRound />
            {t.account}
          </Link>
        </Menu.Item>
        <Menu.Item onSelect={switchLanguage}>
          <Languages />
          {t.otherLanguage}
        </Menu.Item>
        <Menu.Separator />
        <Menu.Item onSelect={() => submit(null, { method: 'post', action: '/sign-out' })}>
          <LogOut />
          {t.signOut}
        </Menu.Item>
      </Menu.Content>
    </Menu.Root>
  );
}

export function Sidebar(): ReactNode {
  const t = useTexts(texts);
  const { sandbox } = useViewer();
  return (
    <>
      <Brand />
      <nav aria-label={t.navigation}>
        {GROUPS.map((group) => (
          <ul key={group[0][0]}>
            {group
              .filter(([section]) => sandbox || section !== 'rehearsal')
              .map(([section, Icon]) => (
                <li key={section}>
                  <NavLink to={section === 'dashboard' ? '/' : `/${section}`} end={section === 'dashboard'}>
                    <Icon />
                    {t.sections[section]}
                  </NavLink>
                </li>
              ))}
          </ul>
        ))}
      </nav>
      <UserMenu />
    </>
  );
}
