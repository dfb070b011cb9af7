// The projects that are kept in this browser.
import { clear, createStore, delMany, get, getMany, keys, setMany, type UseStore } from "idb-keyval";
import { InputError } from "../../../model/errors.js";
import type { Source } from "../worker/protocol.js";
import { checkedWork, type Saved, type Work } from "./saved.js";
import { Store } from "./store.js";

export interface Shelved {
  key: string;
  title: string;
  /** Milliseconds since 1970. */
  changed: number;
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
  private readonly due = new Map<string, Saved>();
  private database?: UseStore;
  private queue: Promise<unknown> = Promise.resolve();

  constructor() {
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
      const projects = entries.map(({ key, title, changed }) => ({ key, title: String(title), changed }));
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
    const [work, source] = [await this.work(key), await this.use((database) => get<Source>(`source ${key}`, database))];
    return work && source && { source, work };
  }

  /** At once, as a reload may come at any moment. But of a run of changes, as in a drag, most are skipped. */
  save(key: string, saved: Saved): void {
    this.due.set(key, saved);
    if (!this.state.saving) this.saveAll();
  }

  /** Without a key, everything. */
  async forget(key?: string): Promise<void> {
    if (key === undefined) this.due.clear();
    else this.due.delete(key);
    await this.use(async (database) => {
      await (key === undefined ? clear(database) : delMany([`work ${key}`, `source ${key}`], database));
      this.set({ projects: key === undefined ? [] : this.others(key) });
    });
  }

  private async saveAll(): Promise<void> {
    this.set({ saving: true });
    while (this.due.size > 0) {
      await this.writeDue();
      await new Promise((resolve) => setTimeout(resolve, REST_MS));
    }
    this.set({ saving: false });
  }

  /** The files are written only the first time, unless another tab has forgotten them since. */
  private writeDue(): Promise<unknown> {
    for (const [key, { source, work }] of this.due) {
      this.use(async (database) => {
        const shelved = { key, title: work.title, changed: Date.now() };
        const entries: [string, unknown][] = [[`work ${key}`, { ...work, ...shelved }]];
        if (!(await keys(database)).includes(`source ${key}`)) entries.push([`source ${key}`, source]);
        await setMany(entries, database);
        this.set({ fault: undefined, projects: [shelved, ...this.others(key)] });
      });
    }
    this.due.clear();
    return this.queue;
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
