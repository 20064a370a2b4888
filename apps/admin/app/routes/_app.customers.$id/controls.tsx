import { formatDocument } from '@paggo/core/buyer/document';
import { Form } from '@remix-run/react';
import { Download, Mail, Pencil, UserRoundX } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../components/button.tsx';
import { Card } from '../../components/card.tsx';
import { ConfirmDialog } from '../../components/dialog.tsx';
import { ActionForm, SubmitButton } from '../../forms/action-form.tsx';
import { SelectField, TextField } from '../../forms/fields.tsx';
import { common } from '../../language/common.ts';
import { useTexts } from '../../language/texts.ts';
import { optionsOf } from '../../records/options.ts';
import { recordTexts } from '../../records/texts.ts';
import { ADDRESS_PARTS, type Customer } from './customer.ts';
import { LANGUAGE_NAMES, texts } from './texts.ts';

export function Controls({ customer }: { customer: Customer }): ReactNode {
  const t = useTexts(texts);
  const words = useTexts(recordTexts);
  const { edit, save, saved } = useTexts(common);
  return (
    <>
      <ActionForm intent="sendLink" success={t.linkSent} refusals={t.refusals} inline>
        <SubmitButton variant="secondary" icon={Mail}>
          {t.sendLink}
        </SubmitButton>
      </ActionForm>
      <ConfirmDialog
        intent="edit"
        trigger={<Button icon={Pencil}>{edit}</Button>}
        title={t.editTitle}
        description={t.editHint}
        confirm={save}
        success={saved}
        refusals={t.refusals}
        wide
      >
        <div className="columns">
          <TextField name="name" label={words.name} defaultValue={customer.name} />
          <TextField name="email" type="email" label={words.email} defaultValue={customer.email} />
        </div>
        <div className="columns">
          <TextField
            name="document"
            label={words.document}
            defaultValue={formatDocument(customer.document ?? '')}
            optional
          />
          <TextField
            name="phone"
            type="tel"
            label={words.phone}
            defaultValue={customer.phone ?? ''}
            optional
          />
          <SelectField
            name="locale"
            label={t.language}
            defaultValue={customer.locale}
            options={optionsOf(LANGUAGE_NAMES)}
          />
        </div>
        <h3>{t.optionalAddress}</h3>
        <div className="columns">
          {ADDRESS_PARTS.map((part) => (
            <TextField
              key={part}
              name={`address.${part}`}
              label={t.addressParts[part]}
              defaultValue={customer.address?.[part] ?? ''}
            />
          ))}
        </div>
      </ConfirmDialog>
    </>
  );
}

export function Privacy({ customer }: { customer: Customer }): ReactNode {
  const t = useTexts(texts);
  return (
    <Card title={t.privacy} description={t.privacyHint}>
      <div className="row">
        <Form method="post" action={`/customers/${customer.id}/export`} reloadDocument>
          <Button type="submit" icon={Download}>
            {t.exportData}
          </Button>
        </Form>
        <ConfirmDialog
          intent="anonymise"
          trigger={<Button icon={UserRoundX}>{t.anonymise}</Button>}
          title={t.anonymiseTitle(customer.name)}
          description={t.anonymiseHint}
          confirm={t.anonymiseConfirm}
          refusals={t.refusals}
          danger
        >
          <p>{t.elsewhere}</p>
        </ConfirmDialog>
      </div>
    </Card>
  );
}
