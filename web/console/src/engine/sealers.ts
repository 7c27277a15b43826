import { checkNotRetired } from "../crypto/board-set";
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
  const { identity, issued } = await context.device.held();
  const boards = await context.boards.forWriting(policy);
  if (retired === "refused") checkNotRetired(boards);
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

/** Renewed as its boards age: a role whose edge was cut during a long upload must not be in the capsule. */
export function sealersFor(context: Context, access: Access): Sealers {
  let sealer: Sealer | undefined;
  let stale = 0;
  return async (renew) => {
    if (!sealer || renew || Date.now() >= stale) {
      checkExpiry(access.expires);
      sealer = await sealerFor(context, access);
      stale = Date.now() + BOARDS_STAY_FRESH;
    }
    return sealer;
  };
}
