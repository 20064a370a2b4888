import { SpanStatusCode, trace } from '@opentelemetry/api';
import type { Instance } from '../instance.ts';

/** Its spans cost next to nothing, and go nowhere, until `exportTraces` has run. */
export const tracer = trace.getTracer('paggo');

/** An error's text may quote a row, so a span says only that there was one. */
export function inSpan<Result>(name: string, run: () => Promise<Result>): Promise<Result> {
  return tracer.startActiveSpan(name, async (span) => {
    try {
      return await run();
    } catch (error) {
      span.setStatus({ code: SpanStatusCode.ERROR });
      throw error;
    } finally {
      span.end();
    }
  });
}

export async function exportTraces({ settings: { traces }, teardown, log }: Instance): Promise<void> {
  if (!traces) return;
  // Loaded only when asked for: the SDK is large.
  const { startExporting } = await import('./trace-exporter.ts');
  const provider = startExporting(traces);
  teardown.add(() => provider.shutdown().catch((err) => log.warn({ err }, 'The last traces were not sent')));
}
