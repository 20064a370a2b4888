import type { ReactNode } from 'react';
import { Badge, type Tone } from '../components/badge.tsx';
import { defineTexts, useTexts } from '../language/texts.ts';

const texts = defineTexts({
  en: {
    UPLOADING: 'Not uploaded',
    PREVIEWED: 'Preview',
    RUNNING: 'Importing',
    DONE: 'Finished',
    EXPIRED: 'Expired',
  },
  pt: {
    UPLOADING: 'Não enviada',
    PREVIEWED: 'Prévia',
    RUNNING: 'Importando',
    DONE: 'Concluída',
    EXPIRED: 'Expirada',
  },
});

type Status = keyof typeof texts.en;

const TONES: Record<Status, Tone> = {
  UPLOADING: 'neutral',
  PREVIEWED: 'warn',
  RUNNING: 'info',
  DONE: 'good',
  EXPIRED: 'neutral',
};

export function ImportStatusBadge({ status }: { status: Status }): ReactNode {
  return <Badge tone={TONES[status]}>{useTexts(texts)[status]}</Badge>;
}
