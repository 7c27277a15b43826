import { proxy, type Remote, wrap } from "comlink";
import { Fault } from "../api/problem";
import type { Account } from "../device/account";
import type { Session } from "../session/context";
import type { Engine } from "./engine";
import { carryFaults } from "./faults";
import type { Start } from "./worker";

let running: { worker: Worker; engine: Promise<Remote<Engine>> } | undefined;

export function accountOf({ organisation, me, nameKey }: Session): Account {
  return { home: organisation.id, organisation: organisation.name, userId: me.id, nameKey };
}

/** The worker that holds this tab's keys, and does all of its sealing and opening. */
export function engineOf(session: Session): Promise<Remote<Engine>> {
  if (running) return running.engine;
  carryFaults();
  const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  const engine = new Promise<Remote<Engine>>((resolve, reject) => {
    worker.onerror = () =>
      reject(new Fault("unreachable", "A part of the console did not load: reload the page."));
    const token = proxy<Session["token"]>((side, refused) => session.token(side, refused));
    wrap<Start>(worker)(session.addresses, accountOf(session), token).then(resolve, reject);
  });
  engine.catch(stopEngine);
  running = { worker, engine };
  return engine;
}

/** Ends all of its work, and with it every key that was in memory. */
export function stopEngine(): void {
  running?.worker.terminate();
  running = undefined;
}
