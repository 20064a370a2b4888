import './figures.css';
import * as Popover from '@radix-ui/react-popover';
import { Info } from 'lucide-react';
import type { ReactNode } from 'react';
import { Badge } from '../components/badge.tsx';
import { useFormat } from '../language/format.ts';
import { useTexts } from '../language/texts.ts';
import { figureTexts, metrics } from './texts.ts';

type Metric = keyof typeof metrics.en;

/** A change in these is told in percentage points. */
const RATES: Metric[] = ['churn', 'conversion'];
const BETTER_LOWER: Metric[] = ['churn'];

function Change({ metric, value, before }: { metric: Metric; value: number; before: number }): ReactNode {
  const t = useTexts(figureTexts);
  const format = useFormat();
  const isRate = RATES.includes(metric);
  if (!isRate && before <= 0) return null;
  const tenthsOfPercent = Math.round((1000 * (value - before)) / (isRate ? 1 : before));
  if (tenthsOfPercent === 0) return null;
  const rose = tenthsOfPercent > 0;
  const size = format.number(Math.abs(tenthsOfPercent) / 10);
  return (
    <Badge tone={rose === BETTER_LOWER.includes(metric) ? 'bad' : 'good'}>
      {`${rose ? '+' : '−'}${size}${isRate ? ` ${t.points}` : '%'}`}
    </Badge>
  );
}

interface StatProps<Value> {
  metric: Metric;
  /** In place of the metric's name. */
  name?: string;
  value: Value;
  show(value: Value): string;
  /** In the period before. */
  before?: Value;
  note?: string;
}

/** One figure, with its formula. */
export function Stat<Value extends number | null>({
  metric,
  value,
  show,
  before,
  note,
  ...own
}: StatProps<Value>): ReactNode {
  const t = useTexts(figureTexts);
  const { name, formula } = { ...useTexts(metrics)[metric], ...own };
  const isCompared = typeof before === 'number';
  return (
    // biome-ignore lint/a11y/useSemanticElements: a fieldset is for form controls, and this groups a figure
    <div className="stat" role="group" aria-label={name}>
      <div className="stat-name">
        {name}
        <Popover.Root>
          <Popover.Trigger aria-label={t.formulaOf(name)}>
            <Info />
          </Popover.Trigger>
          <Popover.Portal>
            <Popover.Content
              className="formula"
              aria-label={t.formulaOf(name)}
              sideOffset={4}
              collisionPadding={12}
            >
              {formula}
            </Popover.Content>
          </Popover.Portal>
        </Popover.Root>
      </div>
      <div className="stat-figure">
        <strong>{show(value)}</strong>
        {isCompared && value !== null && <Change metric={metric} value={value} before={before} />}
        <small>
          {isCompared
            ? [t.against(show(before)), note].filter(Boolean).join(', ')
            : before === undefined && note}
        </small>
      </div>
    </div>
  );
}

export function Stats({ children }: { children: ReactNode }): ReactNode {
  return (
    <div className="card stats">
      <div>{children}</div>
    </div>
  );
}
