import { Fault } from "../../api/problem";
import type { PolicyBoards } from "../../crypto/board-set";
import { quote } from "../../crypto/names";
import { jointKey } from "../../crypto/scheme";
import type { Space } from "../../crypto/space";
import type { Context } from "../context";
import { renewed, sealerOn, type Sealers } from "../sealers";
import type { OpenSpace } from "./open-space";

/**
 * For the space's policy on the signed board, and never what a gateway says of it. A partner that
 * cannot be sealed to just now stops no write, but must not lose a header that it has.
 */
export function sealersIn(
  context: Context,
  { ref }: OpenSpace,
  absentPartners: "left out" | "refused" = "left out",
): Sealers {
  return renewed(async () => {
    const { space, home, named } = await context.boards.forSpace(ref.id);
    if (space.archived) {
      throw new Fault("not-allowed", "This space is archived, and only read: ask its manager.");
    }
    const usable: PolicyBoards["named"] = [];
    for (const part of named) {
      const alone = { home, named: [...usable.slice(0, 1), part] };
      if (part.board === home || (await canSealTo(context, alone))) usable.push(part);
    }
    if (absentPartners === "refused") checkAllThere(space, { home, named: usable });
    return sealerOn(context, { home, named: usable }, undefined);
  });
}

function checkAllThere(space: Space, { home, named }: PolicyBoards): void {
  const absent = home.partners.find(
    ({ id, sending }) =>
      sending && id in space.partners && !named.some(({ board }) => board.organisation === id),
  );
  if (absent) {
    throw new Fault(
      "unreachable",
      `Nothing can be sealed to ${quote(absent.name)} just now: try again later, or take its roles off the space.`,
    );
  }
}

async function canSealTo({ boards }: Context, policy: PolicyBoards): Promise<boolean> {
  try {
    jointKey(policy);
    await boards.shareKeys(policy);
    return true;
  } catch (error) {
    if (error instanceof Fault) return false;
    throw error;
  }
}
