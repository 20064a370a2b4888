import './figures.css';
import type { ReactNode } from 'react';
import {
  Area,
  Bar,
  CartesianGrid,
  ComposedChart,
  Line,
  ResponsiveContainer,
  Tooltip,
  XAxis,
  YAxis,
} from 'recharts';

export interface Series {
  name: string;
  /** `before` is a dashed line for the period before. */
  shape: 'area' | 'bars' | 'before';
  values: (number | null)[];
}

interface ChartProps {
  /** Names it for screen readers. */
  title: string;
  labels: string[];
  series: Series[];
  show(value: number): string;
  showOnAxis(value: number): string;
}

const AXIS = { axisLine: false, tickLine: false, tick: { fill: 'var(--ink-faint)', fontSize: 12 } };

function mark({ name, shape, values }: Series): ReactNode {
  const common = { name, dataKey: ({ index }: { index: number }) => values[index], isAnimationActive: false };
  if (shape === 'bars')
    return <Bar key={name} {...common} fill="var(--accent)" radius={[3, 3, 0, 0]} maxBarSize={44} />;
  if (shape === 'before')
    return <Line key={name} {...common} type="monotone" stroke="#9aa3b5" strokeDasharray="3 4" dot={false} />;
  return (
    <Area
      key={name}
      {...common}
      type="monotone"
      stroke="var(--accent)"
      strokeWidth={2}
      fill="var(--accent)"
      fillOpacity={0.08}
      dot={values.length === 1}
    />
  );
}

export function Chart({ title, labels, series, show, showOnAxis }: ChartProps): ReactNode {
  const isFlat = series.every(({ values }) => values.every((value) => !value));
  return (
    <figure className="chart">
      <ResponsiveContainer>
        <ComposedChart
          data={labels.map((label, index) => ({ label, index }))}
          aria-label={title}
          margin={{ top: 8, right: 8 }}
        >
          <CartesianGrid vertical={false} stroke="var(--line)" />
          <XAxis {...AXIS} dataKey="label" minTickGap={32} tickMargin={8} />
          <YAxis {...AXIS} width="auto" tickFormatter={showOnAxis} ticks={isFlat ? [0] : undefined} />
          <Tooltip
            formatter={(value) => show(Number(value))}
            cursor={{ stroke: 'var(--line-strong)' }}
            wrapperClassName="chart-tip"
            itemStyle={{ color: 'var(--ink)', padding: 0 }}
            isAnimationActive={false}
          />
          {series.map(mark)}
        </ComposedChart>
      </ResponsiveContainer>
    </figure>
  );
}
