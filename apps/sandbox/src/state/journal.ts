import {
  appendFileSync,
  closeSync,
  existsSync,
  openSync,
  readFileSync,
  renameSync,
  truncateSync,
} from 'node:fs';

/** A collection's name, a record's id, and its value: absent when the record was deleted. */
type Entry = [collection: string, id: string, value?: unknown];

const NEWLINE = 0x0a;

/** Records by id, in order of first insertion. Values are replaced, never changed in place. */
export class Collection<T> {
  constructor(
    private readonly records: Map<string, T>,
    private readonly onWrite: (id: string, value?: T) => void,
  ) {}

  get(id: string): T | undefined {
    return this.records.get(id);
  }

  put(id: string, value: T): T {
    this.records.set(id, value);
    this.onWrite(id, value);
    return value;
  }

  delete(id: string): void {
    if (this.records.delete(id)) this.onWrite(id);
  }

  entries(): IterableIterator<[string, T]> {
    return this.records.entries();
  }

  all(): T[] {
    return [...this.records.values()];
  }
}

/**
 * Keeps all state in memory and appends every change to one file. The writes of one synchronous step
 * share a line, so a killed process leaves all of them or none.
 */
export class Journal {
  private readonly collections = new Map<string, Map<string, unknown>>();
  private unwritten: Entry[] = [];
  private file: number | undefined;

  constructor(private readonly path: string) {
    if (existsSync(path)) this.load();
    this.file = openSync(path, 'a', 0o600);
  }

  collection<T>(name: string): Collection<T> {
    return new Collection(this.recordsOf(name) as Map<string, T>, (id, value) => {
      if (this.unwritten.length === 0) queueMicrotask(() => this.flush());
      this.unwritten.push(value === undefined ? [name, id] : [name, id, value]);
    });
  }

  flush(): void {
    if (this.unwritten.length === 0 || this.file === undefined) return;
    appendFileSync(this.file, `${JSON.stringify(this.unwritten)}\n`);
    this.unwritten = [];
  }

  close(): void {
    this.flush();
    if (this.file !== undefined) closeSync(this.file);
    this.file = undefined;
  }

  private recordsOf(name: string): Map<string, unknown> {
    const records = this.collections.get(name) ?? new Map<string, unknown>();
    this.collections.set(name, records);
    return records;
  }

  private load(): void {
    const bytes = readFileSync(this.path);
    let start = 0;
    let entries = 0;
    for (let end = bytes.indexOf(NEWLINE); end !== -1; end = bytes.indexOf(NEWLINE, start)) {
      for (const [name, id, value] of this.parse(bytes, start, end)) {
        if (value === undefined) this.recordsOf(name).delete(id);
        else this.recordsOf(name).set(id, value);
        entries += 1;
      }
      start = end + 1;
    }
    // A line without its newline was cut short by a crash, so nobody was told of it.
    if (start < bytes.length) truncateSync(this.path, start);
    const live = [...this.collections.values()].reduce((sum, records) => sum + records.size, 0);
    if (entries > 2 * live) this.compact();
  }

  private parse(bytes: Buffer, start: number, end: number): Entry[] {
    try {
      return JSON.parse(bytes.toString('utf8', start, end));
    } catch (cause) {
      throw new Error(`${this.path} is damaged at byte ${start}. Restore it, or delete it to start empty.`, {
        cause,
      });
    }
  }

  private compact(): void {
    const draft = `${this.path}.new`;
    const file = openSync(draft, 'w', 0o600);
    for (const [name, records] of this.collections) {
      for (const [id, value] of records) appendFileSync(file, `${JSON.stringify([[name, id, value]])}\n`);
    }
    closeSync(file);
    renameSync(draft, this.path);
  }
}
