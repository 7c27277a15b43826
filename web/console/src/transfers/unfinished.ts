import { useEffect } from "react";
import { type Transfer, useTransfers } from "./list";

/** Each tab holds this, in shared mode, for as long as it has an unfinished transfer. */
const LOCK = "roleseal/unfinished transfers";

/** It is running, or has left files behind that the user has neither retried nor dismissed. */
export const isUnfinished = ({ outcome }: Transfer) => !outcome || outcome.retry !== undefined;

export async function tabsWithUnfinishedTransfers(): Promise<number> {
  const { held = [] } = await navigator.locks.query();
  return held.filter(({ name }) => name === LOCK).length;
}

/** Whether signing out would cut a transfer short, in this tab or in another. */
export const hasUnfinishedTransfers = async () => (await tabsWithUnfinishedTransfers()) > 0;

/** Has the browser ask before this tab is closed, and every tab ask before it signs out. */
export function useGuardOfUnfinishedTransfers(): void {
  const unfinished = useTransfers().some(isUnfinished);
  useEffect(() => {
    if (!unfinished) return undefined;
    const control = new AbortController();
    const over = new Promise((end) => control.signal.addEventListener("abort", end));
    addEventListener("beforeunload", (event) => event.preventDefault(), control);
    void navigator.locks.request(LOCK, { mode: "shared" }, () => over);
    return () => control.abort();
  }, [unfinished]);
}
