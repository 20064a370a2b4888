import { useOutletContext } from '@remix-run/react';
import type { ReactNode } from 'react';
import { EditableBy } from '../components/can.tsx';
import { ActionForm } from '../forms/action-form.tsx';
import { type FieldProps, TextField } from '../forms/fields.tsx';
import { SaveButton } from '../forms/save-button.tsx';
import { common } from '../language/common.ts';
import { useTexts } from '../language/texts.ts';
import type { Settings } from './settings.server.ts';
import { texts } from './texts.ts';

export function useSettings(): Settings {
  return useOutletContext<Settings>();
}

/** Posts to its route's `save` action. */
export function SettingsForm({ children, clears }: { children: ReactNode; clears?: string }): ReactNode {
  const { refusals } = useTexts(texts);
  const { saved } = useTexts(common);
  return (
    <ActionForm intent="save" className="stack narrow" refusals={refusals} success={saved} clears={clears}>
      <EditableBy scope="settings:write">{children}</EditableBy>
      <SaveButton scope="settings:write" />
    </ActionForm>
  );
}

type OptionalText = {
  [Name in keyof Settings]: string | null extends Settings[Name] ? Name : never;
}[keyof Settings];

/** A text that may be left empty, filled with what is saved. */
export function SettingField(
  field: FieldProps & { name: OptionalText; placeholder?: string; type?: 'email' },
): ReactNode {
  return <TextField {...field} autoComplete="off" defaultValue={useSettings()[field.name] ?? ''} />;
}
