import type { Deps } from '@paggo/domain/platform/deps';
import type { Instance } from './instance.ts';
import type { Demo } from './wiring/demo.ts';

type Row = [label: string, value: string | null | undefined];

export function printPanel({ notices }: Instance, title: string, rows: Row[]): void {
  const shown = rows.filter(([, value]) => value);
  const width = Math.max(...shown.map(([label]) => label.length));
  const lines = shown.map(([label, value]) => `  ${label.padEnd(width)}  ${value}`);
  console.log(['', title, '', ...lines, '', ...notices].join('\n'));
}

export function printBanner(instance: Instance, { site, simulators }: Deps, demo: Demo | null): void {
  printPanel(instance, `Paggo is ready (${site.mode}). Ctrl-C stops it.`, [
    ['Checkout', demo?.checkoutUrl ?? site.publicUrl],
    ['Admin', site.adminUrl],
    ['Demo sign-in', demo && `${demo.email} / ${demo.password}`],
    ['GraphQL explorer', `${site.publicUrl}/graphql`],
    ['Mailbox', simulators?.mailUrl],
    ['Temporal UI', site.temporalUiUrl],
    ['Data', instance.dataDir.root],
  ]);
}
