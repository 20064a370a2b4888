import { button, callout, heading, paragraph } from '../blocks.ts';
import { accessButton, greeting, LABELS } from '../phrases.ts';
import type { Draft, Writer } from '../template.ts';

interface PlanChanged {
  productName: string;
  /** Null when it has taken effect. */
  startsAt: Date | null;
  terms: string;
  accessUrl: string | null;
  manageUrl: string;
}

export function planChanged(data: PlanChanged, writer: Writer): Draft {
  const { say, date } = writer;
  const product = data.productName;
  const starts = data.startsAt && date(data.startsAt);
  const subject = say(
    starts
      ? {
          en: `Your plan changes to ${product} on ${starts}`,
          pt: `Seu plano muda para ${product} em ${starts}`,
          es: `Tu plan cambia a ${product} el ${starts}`,
        }
      : {
          en: `Your plan is now ${product}`,
          pt: `Seu plano agora é ${product}`,
          es: `Tu plan ahora es ${product}`,
        },
  );
  const untilThen = say({
    en: 'You keep your present plan until then.',
    pt: 'Até lá, você continua com o plano atual.',
    es: 'Hasta entonces conservas tu plan actual.',
  });
  return {
    subject,
    blocks: [
      heading(subject),
      greeting(writer),
      starts ? paragraph(untilThen) : accessButton(data.accessUrl, writer),
      callout(data.terms),
      button(say(LABELS.manage), data.manageUrl),
    ],
  };
}
