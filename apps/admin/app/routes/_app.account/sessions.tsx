import type { ReactNode } from 'react';
import { Badge } from '../../components/badge.tsx';
import { Card } from '../../components/card.tsx';
import { Table } from '../../components/table.tsx';
import { ActionForm, SubmitButton } from '../../forms/action-form.tsx';
import { common } from '../../language/common.ts';
import { useFormat } from '../../language/format.ts';
import { useTexts } from '../../language/texts.ts';
import { texts } from './texts.ts';

/** A user agent names several of each, so the most specific comes first. */
const BROWSERS = {
  Edge: /Edg/,
  Opera: /OPR\//,
  Firefox: /Firefox|FxiOS/,
  Chrome: /Chrome|CriOS/,
  Safari: /Safari/,
};
const SYSTEMS = {
  Android: /Android/,
  iOS: /iPhone|iPad/,
  Windows: /Windows/,
  macOS: /Macintosh/,
  Linux: /Linux/,
};

function deviceOf(userAgent: string): string {
  const names = [BROWSERS, SYSTEMS].flatMap(
    (known) => Object.entries(known).find(([, mark]) => mark.test(userAgent))?.[0] ?? [],
  );
  return names.join(' · ') || userAgent.slice(0, 40) || '—';
}

interface Session {
  id: string;
  userAgent: string | null;
  current: boolean;
  createdAt: string;
}

export function Sessions({ sessions }: { sessions: Session[] }): ReactNode {
  const t = useTexts(texts);
  const { actions } = useTexts(common);
  const format = useFormat();
  return (
    <Card title={t.sessions} description={t.sessionsHint} flush>
      <Table
        label={t.sessions}
        rows={sessions}
        rowKey={({ id }) => id}
        columns={[
          { header: t.device, cell: ({ userAgent }) => deviceOf(userAgent ?? '') },
          { header: t.since, cell: ({ createdAt }) => format.dateTime(createdAt) },
          {
            header: actions,
            hideHeader: true,
            align: 'end',
            cell: ({ id, current }) =>
              current ? (
                <Badge tone="info">{t.thisOne}</Badge>
              ) : (
                <ActionForm intent="revoke" values={{ id }} inline>
                  <SubmitButton variant="secondary" small>
                    {t.signOut}
                  </SubmitButton>
                </ActionForm>
              ),
          },
        ]}
      />
    </Card>
  );
}
