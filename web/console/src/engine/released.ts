import type { Schemas } from "../api/client";
import { fromBase64 } from "../crypto/bytes";
import { damaged } from "../crypto/failure";
import { LIMITS } from "../crypto/hierarchy";
import { SECRET_LENGTH } from "../crypto/kem";
import type { ReleasedShares } from "../crypto/shares";

const ROLE_ID = /^[0-9a-f]{16}$/;

/** The shares in a gateway's answer, with the form of each field checked. */
export function releasedIn({ shares }: Schemas["Partial"]): ReleasedShares | undefined {
  if (!shares) return undefined;
  const { role, generation, seed, path, refreshed, released } = shares;
  if (!Array.isArray(path) || path.length > LIMITS.roles) throw malformed();
  const edges = path.map(({ junior, token }) => ({ junior, token: fromBase64(token) }));
  if (
    !ROLE_ID.test(role) ||
    !Number.isSafeInteger(generation) ||
    generation < 0 ||
    edges.some(({ junior, token }) => !ROLE_ID.test(junior) || token.length !== SECRET_LENGTH)
  ) {
    throw malformed();
  }
  return {
    role,
    generation,
    seed: fromBase64(seed),
    path: edges,
    refreshed: refreshed === undefined ? undefined : fromBase64(refreshed),
    released: fromBase64(released),
  };
}

function malformed() {
  return damaged(
    "The gateway's answer is damaged, as a share is malformed: tell an administrator.",
  );
}
