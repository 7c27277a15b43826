import type { FaultKind } from "../api/problem";
import { failedAs } from "../crypto/failure";

const ATTEMPTS = 6;

/** Tries again after one kind of failure, at random times so that two writers do not meet again. */
export function retrying<T>(kind: FaultKind, work: (attempt: number) => Promise<T>): Promise<T> {
  return retryingAfresh(kind, (attempt) => Promise.resolve(attempt), work);
}

/** The same for work that is prepared anew each time. A failure to prepare it is final. */
export async function retryingAfresh<Prepared, T>(
  kind: FaultKind,
  prepare: (attempt: number) => Promise<Prepared>,
  work: (prepared: Prepared) => Promise<T>,
): Promise<T> {
  for (let attempt = 1; ; attempt++) {
    const prepared = await prepare(attempt);
    try {
      return await work(prepared);
    } catch (error) {
      if (attempt === ATTEMPTS || !failedAs(error, kind)) throw error;
    }
    await pause(attempt);
  }
}

export function pause(attempt: number): Promise<void> {
  return new Promise((resume) => setTimeout(resume, (1 + Math.random()) * 100 * 2 ** attempt));
}
