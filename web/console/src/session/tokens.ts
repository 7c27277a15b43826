import type { Side, TokenSource } from "../api/client";

export interface Grant {
  token: string;
  seconds: number;
}

/** A token for each side, renewed before it runs out. */
export function tokenSource(refresh: (side: Side) => Promise<Grant>): TokenSource {
  const held = new Map<Side, { token: string; renewAt: number }>();
  let turn: Promise<unknown> = Promise.resolve();

  const usable = (side: Side, refused?: string) => {
    const kept = held.get(side);
    return kept && kept.token !== refused && Date.now() < kept.renewAt ? kept.token : undefined;
  };

  const renew = async (side: Side) => {
    const { token, seconds } = await refresh(side);
    held.set(side, { token, renewAt: Date.now() + 1000 * Math.max(seconds - 30, seconds / 2) });
    return token;
  };

  return async (side, refused) => {
    const token = usable(side, refused);
    if (token !== undefined) return token;
    // One at a time, since a realm may let each refresh token be used only once.
    const renewed = turn.then(() => usable(side, refused) ?? renew(side));
    turn = renewed.catch(() => undefined);
    return renewed;
  };
}
