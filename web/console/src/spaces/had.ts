import type { Session } from "../session/context";

const bySession = new WeakMap<Session, Map<string, number>>();

/** The version of each file that the user last downloaded or stored in this tab, by its id. */
export function versionsHad(session: Session): Map<string, number> {
  const had = bySession.get(session) ?? new Map<string, number>();
  bySession.set(session, had);
  return had;
}
