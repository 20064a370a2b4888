import { QRCodeSVG } from 'qrcode.react';
import { type ReactNode, useState } from 'react';
import { Badge } from '../../components/badge.tsx';
import { Button } from '../../components/button.tsx';
import { Card } from '../../components/card.tsx';
import { Copyable, CopyButton } from '../../components/copy.tsx';
import { ConfirmDialog, Dialog } from '../../components/dialog.tsx';
import { ActionForm, SubmitButton } from '../../forms/action-form.tsx';
import { PasswordField, TextField } from '../../forms/fields.tsx';
import { useTexts } from '../../language/texts.ts';
import { texts } from './texts.ts';

function CodeField({ hint }: { hint?: string }): ReactNode {
  const t = useTexts(texts);
  return <TextField name="code" label={t.code} hint={hint} autoComplete="one-time-code" required />;
}

/** Asks for the password, then for a first code, and then shows the recovery codes. */
function TurnOn({ onFinish }: { onFinish: () => void }): ReactNode {
  const t = useTexts(texts);
  const [{ secret, uri, codes }, setStep] = useState<Record<string, string | undefined>>({});
  if (codes)
    return (
      <>
        <p>{t.keepCodes}</p>
        <pre className="recovery-codes">{codes}</pre>
        <div className="form-actions">
          <CopyButton text={codes} showLabel />
          <Button variant="primary" onClick={onFinish}>
            {t.keptCodes}
          </Button>
        </div>
      </>
    );
  return (
    <ActionForm
      key={secret}
      intent={secret ? 'confirmTotp' : 'startTotp'}
      onDone={({ result }) => setStep(result ?? {})}
    >
      {secret && uri ? (
        <>
          <p>{t.scan}</p>
          <div className="totp-secret">
            <QRCodeSVG value={uri} size={176} marginSize={2} title={t.qrCode} />
            <Copyable text={secret} />
          </div>
          <CodeField />
        </>
      ) : (
        <PasswordField name="password" label={t.password} />
      )}
      <div className="form-actions">
        <SubmitButton>{t.next}</SubmitButton>
      </div>
    </ActionForm>
  );
}

export function SecondFactor({ enabled, codesLeft }: { enabled: boolean; codesLeft: number }): ReactNode {
  const t = useTexts(texts);
  const [open, setOpen] = useState(false);
  return (
    <Card title={t.secondFactor} description={t.secondFactorHint}>
      <div className="row spread">
        <div className="row">
          <Badge tone={enabled ? 'good' : 'neutral'}>{enabled ? t.on : t.off}</Badge>
          {enabled && <span className="muted">{t.codesLeft(codesLeft)}</span>}
        </div>
        <Dialog
          title={t.secondFactor}
          trigger={enabled ? undefined : <Button>{t.turnOn}</Button>}
          open={open}
          onOpenChange={setOpen}
        >
          <TurnOn onFinish={() => setOpen(false)} />
        </Dialog>
        {enabled && (
          <ConfirmDialog
            intent="disableTotp"
            title={t.turnOffTitle}
            trigger={<Button>{t.turnOff}</Button>}
            confirm={t.turnOff}
            danger
          >
            <PasswordField name="password" label={t.password} />
            <CodeField hint={t.codeHint} />
          </ConfirmDialog>
        )}
      </div>
    </Card>
  );
}
