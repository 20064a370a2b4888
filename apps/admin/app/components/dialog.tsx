import * as Primitive from '@radix-ui/react-dialog';
import { X } from 'lucide-react';
import { type ReactElement, type ReactNode, useState } from 'react';
import { ActionForm, type ActionFormProps, SubmitButton } from '../forms/action-form.tsx';
import { common } from '../language/common.ts';
import { useTexts } from '../language/texts.ts';
import { Button } from './button.tsx';

interface DialogProps {
  title: string;
  description?: ReactNode;
  /** The `Button` that opens it. */
  trigger?: ReactElement;
  open?: boolean;
  onOpenChange?: (open: boolean) => void;
  wide?: boolean;
  children?: ReactNode;
}

export function Dialog({ title, description, trigger, wide, children, ...state }: DialogProps): ReactNode {
  const t = useTexts(common);
  return (
    <Primitive.Root {...state}>
      {trigger && <Primitive.Trigger asChild>{trigger}</Primitive.Trigger>}
      <Primitive.Portal>
        <Primitive.Overlay className="overlay">
          <Primitive.Content
            className={wide ? 'dialog wide stack' : 'dialog stack'}
            {...(!description && { 'aria-describedby': undefined })}
          >
            <Primitive.Title>{title}</Primitive.Title>
            {description && <Primitive.Description className="muted">{description}</Primitive.Description>}
            {children}
            <Primitive.Close className="button ghost small icon-only dialog-close" aria-label={t.close}>
              <X />
            </Primitive.Close>
          </Primitive.Content>
        </Primitive.Overlay>
      </Primitive.Portal>
    </Primitive.Root>
  );
}

interface ConfirmDialogProps
  extends Omit<DialogProps, 'open' | 'onOpenChange'>,
    Omit<ActionFormProps, 'children' | 'inline'> {
  /** The button that does it, named for what it does. */
  confirm: string;
  /** Replaces "Cancel", where that could be taken for the action. */
  dismiss?: string;
  danger?: boolean;
}

/** Asks before an action. Its children are the fields, if it has any. It closes once the action is done. */
export function ConfirmDialog({
  title,
  description,
  trigger,
  wide,
  confirm,
  dismiss,
  danger,
  children,
  ...form
}: ConfirmDialogProps): ReactNode {
  const t = useTexts(common);
  const [open, setOpen] = useState(false);
  return (
    <Dialog {...{ title, description, trigger, wide, open }} onOpenChange={setOpen}>
      <ActionForm
        {...form}
        onDone={(outcome) => {
          setOpen(false);
          form.onDone?.(outcome);
        }}
      >
        {children}
        <div className="form-actions">
          <Button onClick={() => setOpen(false)}>{dismiss ?? t.cancel}</Button>
          <SubmitButton variant={danger ? 'danger' : 'primary'}>{confirm}</SubmitButton>
        </div>
      </ActionForm>
    </Dialog>
  );
}
