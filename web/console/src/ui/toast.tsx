import { X } from "lucide-react";
import { useEffect, useSyncExternalStore } from "react";
import { messageOf } from "../api/problem";
import { IconButton } from "./Button";

interface Toast {
  id: number;
  message: string;
  failed: boolean;
}

let toasts: Toast[] = [];
let count = 0;
const listeners = new Set<() => void>();

function show(next: Toast[]) {
  toasts = next;
  listeners.forEach((listener) => listener());
}

function add(message: string, failed: boolean): number {
  show([...toasts.slice(-2), { id: ++count, message, failed }]);
  return count;
}

const dismiss = (id: number) => show(toasts.filter((one) => one.id !== id));

/** Says that something is done. */
export function toast(message: string) {
  setTimeout(dismiss, 6000, add(message, false));
}

/** Says that something failed, until it is dismissed. */
export function toastFailure(error: unknown) {
  add(messageOf(error), true);
}

function subscribe(listener: () => void) {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

export function Toasts() {
  // They may name files, which the next person to sign in here must not see.
  useEffect(() => () => show([]), []);
  return (
    <div className="toasts" role="log" aria-label="Messages">
      {useSyncExternalStore(subscribe, () => toasts).map(({ id, message, failed }) => (
        <div key={id} className={failed ? "toast failed" : "toast"}>
          <span className="grow">{message}</span>
          <IconButton icon={X} label="Dismiss" repeats onClick={() => dismiss(id)} />
        </div>
      ))}
    </div>
  );
}
