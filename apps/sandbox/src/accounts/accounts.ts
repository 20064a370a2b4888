import type { Collection } from '../state/journal.ts';
import { problem } from '../wire/reply.ts';
import type { Simulator } from '../wire/simulator.ts';
import { Account, type AccountRecord, type Surroundings } from './account.ts';

type Settings = Pick<AccountRecord, 'id' | 'gateway' | 'clockId' | 'webhookUrl'>;

export class Accounts {
  private readonly records: Collection<AccountRecord>;
  private readonly clockOffsets: Collection<number>;
  private readonly byId = new Map<string, Account>();
  private readonly byCredential = new Map<string, Account>();

  constructor(
    private readonly simulators: Simulator[],
    private readonly surroundings: Surroundings,
  ) {
    this.records = surroundings.journal.collection('accounts');
    this.clockOffsets = surroundings.journal.collection('clocks');
    for (const record of this.records.all()) this.load(record);
  }

  require(id: string): Account {
    const account = this.byId.get(id);
    if (!account) throw problem(404, `There is no simulated account ${id}.`);
    return account;
  }

  withCredential(gateway: string, name: string, value: string | undefined): Account | undefined {
    return this.byCredential.get(`${gateway}/${name}/${value}`);
  }

  /** Opens the account, or updates its clock and webhook address. Its keys never change. */
  async put(settings: Settings): Promise<Account> {
    const simulator = this.simulatorOf(settings.gateway);
    const keys = this.records.get(settings.id) ?? (await simulator.mintKeys());
    // Read again: another request may have opened the account while the keys were being made.
    const account = this.byId.get(settings.id) ?? this.load({ ...keys, ...settings });
    if (account.simulator !== simulator) {
      throw problem(409, `Account ${settings.id} already exists at ${account.record.gateway}.`);
    }
    account.record = this.records.put(settings.id, { ...account.record, ...settings });
    return account;
  }

  setClock(clockId: string, now: number): void {
    this.clockOffsets.put(clockId, now - Date.now());
    this.catchUp();
  }

  catchUp(): void {
    for (const account of this.byId.values()) account.catchUp();
  }

  private simulatorOf(gateway: string): Simulator {
    const simulator = this.simulators.find((candidate) => candidate.gateway === gateway);
    if (simulator) return simulator;
    const known = this.simulators.map((candidate) => candidate.gateway).join(', ');
    throw problem(400, `There is no simulator for ${gateway}. Choose one of ${known}.`);
  }

  private load(record: AccountRecord): Account {
    const account = new Account(
      record,
      this.simulatorOf(record.gateway),
      this.clockOffsets,
      this.surroundings,
    );
    this.byId.set(record.id, account);
    for (const [name, value] of Object.entries(record.credentials)) {
      this.byCredential.set(`${record.gateway}/${name}/${value}`, account);
    }
    return account;
  }
}
