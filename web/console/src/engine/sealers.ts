import { checkNotRetired, type PolicyBoards } from "../crypto/board-set";
import { fromBase64 } from "../crypto/bytes";
import type { Policy } from "../crypto/hierarchy";
import { jointKey } from "../crypto/scheme";
import type { Sealer } from "../crypto/stanza";
import type { Context } from "./context";
import { checkExpiry } from "./expiry";

const BOARDS_STAY_FRESH = 10_000;

/** Who may read a file, and until when. */
export interface Access {
  policy: Policy;
  expires: Date | undefined;
}

/** From boards that it fetches now. A retired role may stay on a file, but gets no new one. */
export async function sealerFor(
  context: Context,
  { policy, expires }: Access,
  retired: "kept" | "refused" = "refused",
): Promise<Sealer> {
  const boards = await context.boards.forWriting(policy);
  if (retired === "refused") checkNotRetired(boards);
  return sealerOn(context, boards, expires);
}

export async function sealerOn(
  context: Context,
  boards: PolicyBoards,
  expires: Date | undefined,
): Promise<Sealer> {
  const { identity, issued } = await context.device.held();
  return {
    signingKey: identity.signingKey,
    certificate: fromBase64(issued.certificate),
    jointKey: jointKey(boards),
    shareKeys: await context.boards.shareKeys(boards),
    recovery: boards.home.recovery,
    expires,
  };
}

export type Sealers = (renew?: boolean) => Promise<Sealer>;

export function sealersFor(context: Context, access: Access): Sealers {
  return renewed(() => {
    checkExpiry(access.expires);
    return sealerFor(context, access);
  });
}

/** Renewed as its boards age: a role whose edge was cut during a long upload must not be in the capsule. */
export function renewed(fresh: () => Promise<Sealer>): Sealers {
  let sealer: Sealer | undefined;
  let stale = 0;
  return async (renew) => {
    if (!sealer || renew || Date.now() >= stale) {
      sealer = await fresh();
      stale = Date.now() + BOARDS_STAY_FRESH;
    }
    return sealer;
  };
}
