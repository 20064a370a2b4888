import { Link } from '@remix-run/react';
import type { ResultOf } from 'gql.tada';
import { Check, TriangleAlert, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Badge } from '../../components/badge.tsx';
import { Card } from '../../components/card.tsx';
import { graphql } from '../../graphql.ts';
import { useTexts } from '../../language/texts.ts';
import { texts } from './texts.ts';

export const GATEWAY_LIGHT = graphql(
  'fragment GatewayLight on GatewayLight @_unmask { id name light calls faults }',
);

const LOOKS = {
  GREEN: { tone: 'good', icon: Check },
  AMBER: { tone: 'warn', icon: TriangleAlert },
  RED: { tone: 'bad', icon: X },
} as const;

export function GatewayHealth({ lights }: { lights: ResultOf<typeof GATEWAY_LIGHT>[] }): ReactNode {
  const t = useTexts(texts);
  return (
    <Card title={t.health} actions={<Link to="/gateways">{t.manage}</Link>}>
      {lights.length === 0 ? (
        <p className="nothing">{t.noGateways}</p>
      ) : (
        <ul className="gateway-lights">
          {lights.map(({ id, name, light, calls, faults }) => (
            <li key={id}>
              <span className="truncate">{name}</span>
              <Badge {...LOOKS[light]}>{t.lights[light]}</Badge>
              {faults > 0 && <small>{t.faults(faults, calls)}</small>}
            </li>
          ))}
        </ul>
      )}
    </Card>
  );
}
