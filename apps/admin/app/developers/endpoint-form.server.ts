import type { SubmittedForm } from '../server/submitted-form.server.ts';

export function readEndpoint(form: SubmittedForm): {
  url: string;
  description: string | null;
  eventTypes: string[];
} {
  const eventTypes = form.list('eventTypes');
  // To the API, an empty list means every type.
  if (form.text('events') === 'chosen') form.required('eventTypes', form.optional('eventTypes'));
  return { url: form.text('url'), description: form.optional('description'), eventTypes };
}
