import { type ReactNode, useState } from 'react';
import { ChoicesField, TextField } from '../forms/fields.tsx';
import { useTexts } from '../language/texts.ts';
import { texts } from './texts.ts';

interface EndpointFieldsProps {
  types: { name: string }[];
  endpoint?: { url: string; description: string | null; eventTypes: string[] };
}

export function EndpointFields({ types, endpoint }: EndpointFieldsProps): ReactNode {
  const t = useTexts(texts);
  const [events, setEvents] = useState(endpoint?.eventTypes.length ? 'chosen' : 'all');
  return (
    <>
      <TextField
        name="url"
        label={t.url}
        type="url"
        placeholder="https://example.com/webhooks"
        defaultValue={endpoint?.url}
        required
      />
      <TextField name="description" label={t.purpose} defaultValue={endpoint?.description ?? ''} optional />
      <ChoicesField
        name="events"
        label={t.events}
        type="radio"
        boxed
        options={[
          { value: 'all', label: t.allEvents, hint: t.allEventsHint },
          { value: 'chosen', label: t.chosenEvents },
        ]}
        defaultValues={[events]}
        onChange={setEvents}
      />
      {events === 'chosen' && (
        <div className="name-grid">
          <ChoicesField
            name="eventTypes"
            label={t.eventTypes}
            type="checkbox"
            options={types.map(({ name }) => ({ value: name, label: name }))}
            defaultValues={endpoint?.eventTypes ?? []}
          />
        </div>
      )}
    </>
  );
}
