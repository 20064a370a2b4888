import { randomUUID } from 'node:crypto';
import { linkSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { errorCode, reasonOf, SetupError } from './setup-error.ts';

/** An instance's folder. Its small files are private to the user, and appear whole or not at all. */
export class DataDir {
  constructor(readonly root: string) {}

  path(...parts: string[]): string {
    return join(this.root, ...parts);
  }

  folder(name: string): string {
    try {
      mkdirSync(this.path(name), { recursive: true, mode: 0o700 });
    } catch (error) {
      throw new SetupError(
        `Cannot write to ${this.root} (${reasonOf(error)}). Set PAGGO_DATA_DIR to a folder of yours.`,
      );
    }
    return this.path(name);
  }

  read(name: string): string | null {
    try {
      return readFileSync(this.path(name), 'utf8').trim();
    } catch (error) {
      if (errorCode(error) === 'ENOENT' || errorCode(error) === 'ENOTDIR') return null;
      throw error;
    }
  }

  write(name: string, text: string): void {
    renameSync(this.#draft(name, text), this.path(name));
  }

  /** False if the file exists. Of several processes that race, one wins. */
  create(name: string, text: string): boolean {
    const draft = this.#draft(name, text);
    try {
      linkSync(draft, this.path(name));
      return true;
    } catch (error) {
      if (errorCode(error) === 'EEXIST') return false;
      throw error;
    } finally {
      rmSync(draft);
    }
  }

  remove(name: string): void {
    rmSync(this.path(name), { force: true });
  }

  /** Made on first use, and the same ever after. */
  secret(name: string, generate: () => string): string {
    const file = join('secrets', name);
    const kept = this.read(file);
    if (kept !== null) return kept;
    this.create(file, generate());
    return this.secret(name, generate);
  }

  #draft(name: string, text: string): string {
    const draft = join(this.folder(dirname(name)), `.${randomUUID()}`);
    writeFileSync(draft, `${text}\n`, { mode: 0o600, flush: true });
    return draft;
  }
}
