import { useSyncExternalStore } from "react";
import { messageOf } from "../api/problem";

export interface Outcome {
  tone: "good" | "warning" | "bad";
  message: string;
  /** The files that are not stored, or that the label describes, under each reason. */
  missing?: { why: string; names: string[]; label?: string }[];
  /** Does again what is left undone. */
  retry?: { label: string; begin: () => void };
}

export interface Transfer {
  id: number;
  title: string;
  /** What is going on: "Sealing". */
  doing: string;
  done: number;
  total?: number;
  /** Whether those two count things, and not bytes. */
  counted?: boolean;
  /** The files that it has yet to store. */
  waiting?: string[];
  outcome?: Outcome;
  cancel: () => void;
}

export interface Running {
  id: number;
  signal: AbortSignal;
  progress: (done: number, total?: number) => void;
  count: (done: number, total?: number) => void;
  setDoing: (doing: string) => void;
  setWaiting: (names: string[]) => void;
}

let transfers: Transfer[] = [];
let count = 0;
const listeners = new Set<() => void>();

function show(next: Transfer[]) {
  transfers = next;
  listeners.forEach((listener) => listener());
}

function update(id: number, changed: Partial<Transfer>) {
  show(transfers.map((one) => (one.id === id ? { ...one, ...changed } : one)));
}

/** Shows some work until it is dismissed. It goes on while the user visits other pages. */
export function begin(title: string, doing: string, work: (running: Running) => Promise<Outcome>) {
  const id = ++count;
  const control = new AbortController();
  const worthKeeping = transfers.filter((one) => one.outcome?.tone !== "good" || one.id > id - 3);
  show([{ id, title, doing, done: 0, cancel: () => control.abort() }, ...worthKeeping]);
  void work({
    id,
    signal: control.signal,
    progress: (done, total) => update(id, { done, total }),
    count: (done, total) => update(id, { done, total, counted: true }),
    setDoing: (now) => update(id, { doing: now }),
    setWaiting: (waiting) => update(id, { waiting }),
  })
    .catch((error: unknown): Outcome =>
      control.signal.aborted || (error instanceof DOMException && error.name === "AbortError")
        ? { tone: "warning", message: "Cancelled." }
        : { tone: "bad", message: messageOf(error) },
    )
    .then((outcome) => update(id, { outcome }));
}

export const dismiss = (id: number) => show(transfers.filter((one) => one.id !== id));

export const dismissSuccesses = () => show(transfers.filter((one) => one.outcome?.tone !== "good"));

export function cancelAll() {
  transfers.forEach((one) => one.cancel());
  show([]);
}

function subscribe(listener: () => void) {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

export const useTransfers = () => useSyncExternalStore(subscribe, () => transfers);
