import { cache } from "../api/queries";
import { failedAs } from "../crypto/failure";
import type { SignIn } from "./signIn";

const EVERY = 10_000;

/** Calls back whenever the sign-in may have ended, until the function that it returns is called. */
export function watch(signIn: SignIn, suspect: () => void): () => void {
  const look = async () => {
    if (signIn.hasRunOut() || (await signIn.wasEnded())) suspect();
  };
  const stopped = new AbortController();
  const timer = setInterval(() => void look(), EVERY);
  document.addEventListener("visibilitychange", () => void look(), stopped);
  const heed = (event: { type: string; action?: object }) => {
    const { error } = Object(event.action) as { error?: unknown };
    if (failedAs(error, "not-allowed")) suspect();
  };
  const subscriptions = [
    cache.getQueryCache().subscribe(heed),
    cache.getMutationCache().subscribe(heed),
  ];
  return () => {
    stopped.abort();
    clearInterval(timer);
    subscriptions.forEach((cancel) => cancel());
  };
}
