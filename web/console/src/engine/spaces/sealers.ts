import { Fault } from "../../api/problem";
import { absentFrom, type PolicyBoards, type SpaceBoards } from "../../crypto/board-set";
import { quote } from "../../crypto/names";
import { jointKey } from "../../crypto/scheme";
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
  purpose: "new versions" | "new headers" = "new versions",
): Sealers {
  return renewed(async () => {
    const { space, home, named } = await context.boards.forSpace(ref.id);
    if (space.archived && purpose === "new versions") {
      throw new Fault("not-allowed", "This space is archived, and only read: ask its manager.");
    }
    const usable: PolicyBoards["named"] = [];
    for (const part of named) {
      const alone = { home, named: [...usable.slice(0, 1), part] };
      if (part.board === home || (await canSealTo(context, alone))) usable.push(part);
    }
    if (purpose === "new headers") checkAllThere({ space, home, named: usable });
    return sealerOn(context, { home, named: usable }, undefined);
  });
}

function checkAllThere(boards: SpaceBoards): void {
  const [absent] = absentFrom(boards);
  if (absent) {
    throw new Fault(
      "unreachable",
      `A role at ${quote(absent.name)} cannot be sealed to just now: try again later or, if it takes no more files, take it off the space.`,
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
