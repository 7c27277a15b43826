import { Fault, type FaultKind, messageOf } from "../api/problem";
import type { Context } from "./context";

/** By each write's place in its batch. Those that are in neither list were not reached. */
export interface BatchReport {
  stored: number[];
  failed: { index: number; kind: FaultKind; why: string }[];
}

/** Notes each item that fails, and lets the rest go on while there is a server to take them. */
export class Turns {
  readonly report: BatchReport = { stored: [], failed: [] };
  readonly #signal: AbortSignal | undefined;
  readonly #speaksForAll: (index: number) => boolean;
  #hopeless = false;

  /** @param speaksForAll whether the others would be refused too, if this one is not allowed */
  constructor({ signal }: Context, speaksForAll: (index: number) => boolean) {
    this.#signal = signal;
    this.#speaksForAll = speaksForAll;
  }

  get ended(): boolean {
    return this.#hopeless || this.#signal?.aborted === true;
  }

  /** Takes one step of an item, and gives nothing if that fails. */
  async step<T>(index: number, work: () => Promise<T>): Promise<T | undefined> {
    try {
      return await work();
    } catch (error) {
      if (this.#signal?.aborted) return undefined;
      const kind = error instanceof Fault ? error.kind : "internal";
      this.report.failed.push({ index, kind, why: messageOf(error) });
      this.#hopeless ||=
        kind === "unreachable" ||
        kind === "not-signed-in" ||
        (kind === "not-allowed" && this.#speaksForAll(index));
      return undefined;
    }
  }

  /** Takes an item's last step. */
  async finish(index: number, work: () => Promise<void>): Promise<void> {
    await this.step(index, async () => {
      await work();
      this.report.stored.push(index);
    });
  }
}

/** Works on one item after another. */
export async function inTurn<T>(
  context: Context,
  items: T[],
  work: (item: T, index: number) => Promise<void>,
  speaksForAll: (index: number) => boolean,
): Promise<BatchReport> {
  const turns = new Turns(context, speaksForAll);
  for (const [index, item] of items.entries()) {
    if (turns.ended) break;
    await turns.finish(index, () => work(item, index));
  }
  return turns.report;
}
