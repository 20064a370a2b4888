import { html, type Markup } from '../browser/html.ts';
import type { Message } from './mailbox.ts';

interface Inbox {
  to: string | undefined;
  /** Newest first. */
  messages: Message[];
  chosen: Message | undefined;
}

const TIME = new Intl.DateTimeFormat('en-GB', {
  day: 'numeric',
  month: 'short',
  hour: '2-digit',
  minute: '2-digit',
});
const ENVELOPE = html`<svg viewBox="0 0 24 24" aria-hidden="true"><rect x="3" y="5" width="18" height="14" rx="2.5"/><path d="m4 8 8 5.5L20 8"/></svg>`;

function link(to: string | undefined, message?: Message): string {
  return `/mail?${new URLSearchParams({ ...(to && { to }), ...(message && { message: message.id }) })}`;
}

function received({ receivedAt }: Message): Markup {
  return html`<time datetime="${receivedAt}">${TIME.format(new Date(receivedAt))}</time>`;
}

function row(message: Message, to: string | undefined, isOpen: boolean): Markup {
  return html`<li><a href="${link(to, message)}" aria-current="${String(isOpen)}">
    <span class="line"><span>${message.to}</span>${received(message)}</span>
    <strong>${message.subject || '(no subject)'}</strong>
    <span>${message.text.slice(0, 120)}</span>
  </a></li>`;
}

function plainText(text: string): Markup {
  const pieces = text.split(/(https?:\/\/[^\s<>\])]+)/);
  return html`<pre>${pieces.map((piece, place) =>
    place % 2 === 1 ? html`<a href="${piece}" target="_blank" rel="noreferrer">${piece}</a>` : html`${piece}`,
  )}</pre>`;
}

function reader(message: Message, to: string | undefined): Markup {
  const body = message.html
    ? html`<iframe title="Message" src="/mail/${message.id}/html" sandbox="allow-popups allow-popups-to-escape-sandbox"></iframe>
      <details><summary>Plain text</summary>${plainText(message.text)}</details>`
    : plainText(message.text);
  return html`<article>
    <header>
      <a class="back" href="${link(to)}">All messages</a>
      <h2>${message.subject || '(no subject)'}</h2>
      <p>${message.from} to <a href="${link(message.to)}">${message.to}</a> · ${received(message)}</p>
    </header>
    ${body}
  </article>`;
}

function content({ to, messages, chosen }: Inbox): Markup {
  const open = chosen ?? messages[0];
  if (!open) {
    return html`<main class="empty">${ENVELOPE}<h2>${to ? `Nothing for ${to} yet` : 'No messages yet'}</h2>
      <p>Every e-mail and SMS that the sandbox sends lands here, and goes no further.</p></main>`;
  }
  return html`<main class="${chosen ? 'reading' : 'listing'}">
    <nav aria-label="Messages"><ul>${messages.map((message) => row(message, to, message.id === open.id))}</ul></nav>
    ${reader(open, to)}
  </main>`;
}

export function inboxPage(inbox: Inbox): Markup {
  return html`<!doctype html><html lang="en"><head>
    <meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
    <title>Mailbox · Paggo sandbox</title><link rel="stylesheet" href="/mail/inbox.css">
  </head><body>
    <header class="bar">
      <h1><a href="/mail">${ENVELOPE} Sandbox mailbox</a></h1>
      <form action="/mail" role="search">
        <input type="search" name="to" value="${inbox.to}" aria-label="Recipient" placeholder="E-mail address or phone">
        <button>Show</button>
      </form>
    </header>
    ${content(inbox)}
  </body></html>`;
}
