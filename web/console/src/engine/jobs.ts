import type { Bytes } from "../crypto/bytes";
import { type Chunks, inBlocks } from "../crypto/streams";
import type { Context } from "./context";

const BLOCK_LENGTH = 1 << 20;

export type Progress = (done: number, total: number) => void;

interface Job {
  cancel: AbortController;
  /** Gives what was opened from its start. */
  content?: () => Chunks;
  blocks?: Chunks;
}

/** Long work has a number, which the page picks, and by which it reads from it and ends it. */
export class Jobs {
  readonly #context: Context;
  readonly #jobs = new Map<number, Job>();

  constructor(context: Context) {
    this.#context = context;
  }

  begin(job: number): Context {
    const cancel = new AbortController();
    this.#jobs.set(job, { cancel });
    return { ...this.#context, signal: cancel.signal };
  }

  /** Gives the job something to read, unless it has ended. */
  offer(job: number, content: () => Chunks): void {
    const running = this.#jobs.get(job);
    if (running) running.content = content;
  }

  async read(job: number): Promise<Bytes | undefined> {
    const running = this.#jobs.get(job);
    if (!running?.content) throw new Error("The file is not open.");
    running.blocks ??= inBlocks(running.content(), BLOCK_LENGTH);
    const next = await running.blocks.next();
    return next.done ? undefined : next.value;
  }

  rewind(job: number): void {
    delete this.#jobs.get(job)?.blocks;
  }

  end(job: number): void {
    this.#jobs.get(job)?.cancel.abort();
    this.#jobs.delete(job);
  }
}

/** Adds up what has been sent of any number of files. */
export function meter(progress: Progress, total: number): (length: number) => void {
  let done = 0;
  return (length) => progress(Math.round((done += length)), total);
}
