import { PAYMENT_METHODS } from '@paggo/core/vocabulary';
import { Fragment, type ReactNode, useState } from 'react';
import { EditableBy } from '../components/can.tsx';
import { Card } from '../components/card.tsx';
import { Notice } from '../components/notice.tsx';
import { CheckboxField, ChoicesField, TextField } from '../forms/fields.tsx';
import { common } from '../language/common.ts';
import { useTexts } from '../language/texts.ts';
import { useViewer } from '../shell/viewer.ts';
import { type Account, type Definition, useGatewayWords } from './account.tsx';
import { texts } from './texts.ts';

interface AccountFieldsProps {
  definition: Definition;
  account?: Account;
}

function Credentials({ definition, account }: AccountFieldsProps): ReactNode {
  const t = useTexts(texts);
  const word = useGatewayWords();
  const { sandbox } = useViewer();
  const note = account ? t.keysStored : t.keysFrom(definition.name, sandbox);
  // What the gateway gives only once it has the webhook address cannot be asked for yet.
  const asked = definition.credentials.filter(
    ({ generated, optional }) => !generated && (account || !optional),
  );
  return (
    <Card title={t.keys} description={note}>
      {asked.map(({ key, label }) => (
        <Fragment key={key}>
          <input type="hidden" name="credentialKeys" value={key} />
          <TextField
            name={`credentials.${key}`}
            label={word(label)}
            placeholder={account && !account.missingCredentials.includes(key) ? t.stored : undefined}
            autoComplete="off"
            autoCapitalize="none"
            spellCheck={false}
          />
        </Fragment>
      ))}
    </Card>
  );
}

/** An action reads them with `accountInput`. */
export function AccountFields({ definition, account }: AccountFieldsProps): ReactNode {
  const t = useTexts(texts);
  const shared = useTexts(common);
  const word = useGatewayWords();
  const [switches, setSwitches] = useState(account?.switches ?? []);
  const methodsWith = (on: string[]): string[] => [
    ...definition.methods,
    ...definition.switches.flatMap(({ key, methods }) => (on.includes(key) ? methods : [])),
  ];
  const offered = methodsWith(switches);
  const declined = account
    ? PAYMENT_METHODS.filter(
        (method) => methodsWith(account.switches).includes(method) && !account.methods.includes(method),
      )
    : [];

  return (
    <EditableBy scope="gateways:write">
      {account?.environment !== 'SIMULATOR' && <Credentials definition={definition} account={account} />}
      <Card title={t.use}>
        <TextField
          name="name"
          label={t.name}
          hint={t.nameHint}
          defaultValue={account?.name ?? definition.name}
        />
        {definition.switches.map(({ key, label, warning }) => (
          <Fragment key={key}>
            <CheckboxField
              name="switches"
              value={key}
              label={word(label)}
              checked={switches.includes(key)}
              onChange={({ target }) =>
                setSwitches(target.checked ? [...switches, key] : switches.filter((on) => on !== key))
              }
            />
            {warning && <Notice tone="warn">{word(warning)}</Notice>}
          </Fragment>
        ))}
        <ChoicesField
          name="methods"
          label={t.methods}
          type="checkbox"
          boxed
          options={PAYMENT_METHODS.filter((method) => offered.includes(method)).map((value) => ({
            value,
            label: shared.methods[value],
          }))}
          defaultValues={PAYMENT_METHODS.filter((method) => !declined.includes(method))}
        />
        <TextField
          name="currencies"
          label={t.currencies}
          hint={t.currenciesHint}
          optional
          defaultValue={account?.currencies.join(', ')}
        />
      </Card>
    </EditableBy>
  );
}
