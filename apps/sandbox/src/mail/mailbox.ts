import { randomUUID } from 'node:crypto';
import { sha256 } from '../state/ids.ts';
import type { Collection, Journal } from '../state/journal.ts';
import { type Packed, pack, unpack } from '../state/packed.ts';

export interface Letter {
  from: string;
  subject: string;
  text: string;
  html: string;
  headers: Record<string, string>;
}

export interface Message extends Letter {
  id: string;
  to: string;
  receivedAt: string;
}

interface Stored {
  id: string;
  to: string;
  receivedAt: string;
  letter: Packed<Letter>;
}

/** A `+` that was not escaped in a query arrives as a space, and phone numbers are punctuated freely. */
function boxOf(address: string): string {
  return address.includes('@')
    ? address.trim().toLowerCase().replaceAll(' ', '+')
    : address.replace(/[\s()+-]/g, '');
}

function opened({ letter, ...envelope }: Stored): Message {
  return { ...envelope, ...unpack(letter) };
}

export class Mailbox {
  private readonly messages: Collection<Stored>;
  private readonly boxes = new Map<string, Stored[]>();

  constructor(private readonly journal: Journal) {
    this.messages = journal.collection('mail');
    for (const message of this.messages.all()) this.file(message);
  }

  /** A second copy of one Message-ID is dropped, as real mailboxes drop it. */
  receive(to: string, letter: Letter, messageId: string = randomUUID()): void {
    const id = sha256(`${boxOf(to)} ${messageId}`).slice(0, 24);
    if (this.messages.get(id)) return;
    this.file(this.messages.put(id, { id, to, receivedAt: new Date().toISOString(), letter: pack(letter) }));
    this.journal.flush();
  }

  get(id: string): Message | undefined {
    const stored = this.messages.get(id);
    return stored && opened(stored);
  }

  /** Oldest first. Without an address, everyone's mail. */
  list(to: string | undefined, latest: number = Number.POSITIVE_INFINITY): Message[] {
    const stored = to ? (this.boxes.get(boxOf(to)) ?? []) : this.messages.all();
    return stored.slice(-latest).map(opened);
  }

  private file(message: Stored): void {
    const box = this.boxes.get(boxOf(message.to)) ?? [];
    box.push(message);
    this.boxes.set(boxOf(message.to), box);
  }
}
