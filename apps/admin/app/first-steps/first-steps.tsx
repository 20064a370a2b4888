import './first-steps.css';
import type { ResultOf } from 'gql.tada';
import { Circle, CircleCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { ButtonLink, ExternalLink } from '../components/button.tsx';
import { Card } from '../components/card.tsx';
import { graphql } from '../graphql.ts';
import { useTexts } from '../language/texts.ts';
import { useViewer } from '../shell/viewer.ts';
import { texts } from './texts.ts';

export const FIRST_STEPS = graphql(`
  fragment FirstSteps on Query @_unmask {
    viewer { merchant { firstSteps { gateway product details sale } } }
    onSale: products(first: 1, active: true) { nodes { checkoutUrl } }
  }
`);

const STEPS = [
  { step: 'gateway', to: '/gateways/new', scope: 'gateways:write' },
  { step: 'product', to: '/products/new', scope: 'catalog:write' },
  { step: 'details', to: '/settings', scope: 'settings:write' },
  { step: 'sale', to: null, scope: null },
] as const;

/** The checklist up to the first sale, after which it is gone. */
export function FirstSteps({ viewer, onSale }: ResultOf<typeof FIRST_STEPS>): ReactNode {
  const t = useTexts(texts);
  const { scopes, sandbox } = useViewer();
  const done = viewer.merchant.firstSteps;
  if (done.sale) return null;
  const checkoutUrl = done.gateway && onSale.nodes[0]?.checkoutUrl;
  const left = STEPS.filter(({ step }) => !done[step]);

  function actionOf({ step, to, scope }: (typeof STEPS)[number]): ReactNode {
    const variant = step === left[0]?.step ? 'primary' : 'secondary';
    if (to)
      return (
        scopes.includes(scope) && (
          <ButtonLink to={to} variant={variant}>
            {t[step].action}
          </ButtonLink>
        )
      );
    return (
      checkoutUrl && (
        <ExternalLink href={checkoutUrl} variant={variant}>
          {t[step].action}
        </ExternalLink>
      )
    );
  }

  return (
    <Card title={t.title} description={t.progress(STEPS.length - left.length, STEPS.length)} flush>
      <ol className="first-steps">
        {STEPS.map((each) => {
          const { step } = each;
          return (
            <li key={step} data-done={done[step] || undefined}>
              {done[step] ? <CircleCheck role="img" aria-label={t.done} /> : <Circle />}
              <div>
                <h3>{t[step].title}</h3>
                {!done[step] && <p className="muted">{(sandbox && t[step].inSandbox) || t[step].hint}</p>}
              </div>
              {!done[step] && actionOf(each)}
            </li>
          );
        })}
      </ol>
    </Card>
  );
}
