// The projects that are kept in this browser.

import { clear, createStore, delMany, get, getMany, keys, promisifyRequest, type UseStore } from "idb-keyval";
import { InputError } from "../../../model/errors.js";
import { counted } from "../../../words/text.js";
import { amount } from "../../words.js";
import type { PageSource } from "../worker/protocol.js";
import { checkedWork, type Saved, type Work } from "./saved.js";
import { Store } from "./store.js";

export interface Shelved {
  key: string;
  title: string;
  /** What tells it from others of the same title. */
  about: string;
  /** Milliseconds since 1970. */
  changed: number;
}

/** Where a tab keeps its open project. */
export interface Slot {
  /** That of the files, and after a slash the number of a copy. */
  key: string;
  /** The work that this tab last knew to be there. */
  seen?: Work;
}

export function copyNumberOf(key: string): string | undefined {
  return key.split("/")[1];
}

interface State {
  /** The last changed first. */
  projects: Shelved[];
  /** Why the last saving failed. */
  fault?: "full" | "blocked";
  saving: boolean;
}

const REST_MS = 250;

type Entry = Work & Shelved;

export class Shelf extends Store<State> {
  private readonly due = new Map<Slot, Saved & { isPlanOnly: boolean }>();
  private database?: UseStore;
  /** Otherwise a browser may clear the storage when its disk runs low. */
  private lasting?: Promise<boolean>;
  private queue: Promise<unknown> = Promise.resolve();

  /** `onCopy` is called when a slot has got another key. */
  constructor(private readonly onCopy: () => void) {
    super({ projects: [], saving: false });
    addEventListener("visibilitychange", () => this.writeDue());
  }

  has(key: string): boolean {
    return this.state.projects.some((project) => project.key === key);
  }

  async list(): Promise<void> {
    await this.use(async (database) => {
      const names = (await keys<string>(database)).filter((name) => name.startsWith("work "));
      const entries = (await getMany<Entry>(names, database)).filter((entry) => entry !== undefined);
      const projects = entries.map((entry) => ({
        key: entry.key,
        title: String(entry.title),
        about: aboutWork(entry),
        changed: entry.changed,
      }));
      this.set({ projects: projects.sort((a, b) => b.changed - a.changed) });
    });
  }

  async work(key: string): Promise<Work | undefined> {
    await this.writeDue();
    const entry = await this.use((database) => get<Entry>(`work ${key}`, database));
    try {
      return entry && checkedWork(entry);
    } catch (error) {
      throw new InputError(`The work on “${entry?.title}” in this browser ${(error as Error).message}`);
    }
  }

  async take(key: string): Promise<Saved | undefined> {
    const [work, source] = [
      await this.work(key),
      await this.use((database) => get<PageSource>(`source ${key}`, database)),
    ];
    return work && source && { source, work };
  }

  /** At once, as a reload may come at any moment. But of a run of changes, as in a drag, most are skipped. */
  save(slot: Slot, saved: Saved, isPlanOnly = false): void {
    this.due.set(slot, { ...saved, isPlanOnly: isPlanOnly && (this.due.get(slot)?.isPlanOnly ?? true) });
    if (!this.state.saving) this.saveAll();
  }

  /** Without a key, everything. */
  async forget(key?: string): Promise<void> {
    for (const slot of this.due.keys()) if (key === undefined || slot.key === key) this.due.delete(slot);
    await this.use(async (database) => {
      await (key === undefined ? clear(database) : delMany([`work ${key}`, `source ${key}`], database));
      this.set({ projects: key === undefined ? [] : this.others(key) });
    });
  }

  private async saveAll(): Promise<void> {
    this.set({ saving: true });
    this.lasting ??= navigator.storage?.persist?.().catch(() => false);
    while (this.due.size > 0) {
      await this.writeDue();
      await new Promise((resolve) => setTimeout(resolve, REST_MS));
    }
    this.set({ saving: false });
  }

  private writeDue(): Promise<unknown> {
    for (const [slot, saved] of this.due)
      this.use((database) => database("readwrite", (store) => this.write(store, slot, saved)));
    this.due.clear();
    return this.queue;
  }

  /** In one transaction, so that no other tab can write between the look and the writing. */
  private async write(
    store: IDBObjectStore,
    slot: Slot,
    { source, work, isPlanOnly }: Saved & { isPlanOnly: boolean },
  ): Promise<void> {
    const [names, stored] = await Promise.all([
      promisifyRequest(store.getAllKeys()),
      promisifyRequest<Entry | undefined>(store.get(`work ${slot.key}`)),
    ]);
    const isAnotherTabs = stored && !isSameWork(stored, slot.seen) && !isSameWork(stored, work);
    // A better plan is no reason for a copy, nor to bring back what was forgotten.
    if (isPlanOnly && (isAnotherTabs || (!stored && slot.seen))) return;
    const key = isAnotherTabs ? keyOfCopy(slot.key, names) : slot.key;
    const shelved = { key, title: work.title, about: aboutWork(work), changed: Date.now() };
    // The files are written only the first time, unless another tab has forgotten them since.
    if (!names.includes(`source ${key}`)) store.put(source, `source ${key}`);
    store.put({ ...work, ...shelved }, `work ${key}`);
    await promisifyRequest(store.transaction).catch((error) => Promise.reject(error ?? store.transaction.error));
    Object.assign(slot, { key, seen: work });
    if (isAnotherTabs) this.onCopy();
    this.set({ fault: undefined, projects: [shelved, ...this.others(key)] });
  }

  private others(key: string): Shelved[] {
    return this.state.projects.filter((project) => project.key !== key);
  }

  /** In order, so that nothing is saved after it was forgotten. A failure is noted, and the page goes on. */
  private use<T>(task: (database: UseStore) => Promise<T>): Promise<T | undefined> {
    const done = this.queue
      .then(() => {
        this.database ??= createStore("domsack", "projects");
        return task(this.database);
      })
      .catch((error: Error | null) => {
        this.set({ fault: error?.name === "QuotaExceededError" ? "full" : "blocked" });
        return undefined;
      });
    this.queue = done;
    return done;
  }
}

function aboutWork({ scenario, named }: Work): string {
  const { within, budget } = scenario?.rules ?? {};
  const parts = [
    within,
    typeof budget === "number" && `budget ${amount(budget)}`,
    named?.length > 0 && counted(named.length, "scenario"),
  ];
  return parts.filter(Boolean).join(" · ");
}

function isSameWork(one: Work, other: Work | undefined): boolean {
  return JSON.stringify([one.scenario, one.named]) === JSON.stringify([other?.scenario, other?.named]);
}

function keyOfCopy(key: string, names: IDBValidKey[]): string {
  const [original] = key.split("/");
  let number = 1;
  while (names.includes(`work ${original}/${number}`)) number++;
  return `${original}/${number}`;
}
