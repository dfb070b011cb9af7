// What crosses between two threads.
import type { Steps } from "../steps.js";

/** What a task or its starter sees of the other. Messages are plain data, and are copied. */
export interface Channel<Outgoing, Incoming> {
  send(message: Outgoing): void;
  /** The oldest message not yet received. Messages arrive only while the steps have yielded. */
  receive(): Incoming | undefined;
}

/** Work for another thread. It reports through the channel, so what it has sent survives its being ended. */
export type ThreadTask<Input, Report, Notice = never> = (input: Input, channel: Channel<Report, Notice>) => Steps;

export type ToWorker = { kind: "start"; name: string; input: unknown } | { kind: "notice"; notice: unknown };
export type FromWorker = { kind: "report"; report: unknown } | { kind: "done" };

/** Threads need not share the origin of `performance.now()`, so deadlines travel as milliseconds since 1970. */
export function toSharedClock(time: number): number {
  return time + performance.timeOrigin;
}

export function fromSharedClock(time: number): number {
  return time - performance.timeOrigin;
}
