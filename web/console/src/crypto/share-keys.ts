import { Fault } from "../api/problem";
import type { Board } from "./board";
import type { PolicyBoards } from "./board-set";
import type { Bytes } from "./bytes";
import { damaged } from "./failure";
import type { KeyHash } from "./kem";
import { quote } from "./names";
import type { ShareKeys } from "./shares";

/** Gives those of one board's public keys that it can find, each under its own hash. */
export type KeySource = (board: Board, wanted: KeyHash[]) => Promise<ReadonlyMap<KeyHash, Bytes>>;

/** The public keys whose hashes these boards have signed for the policy's roles. */
export async function shareKeysFor(
  { home, named }: PolicyBoards,
  source: KeySource,
): Promise<ShareKeys> {
  [home, ...named.map(({ board }) => board)].forEach(checkTakesFormat2);
  const inOrder = named.toSorted((a, b) => (a.board.organisation < b.board.organisation ? -1 : 1));
  const roles: ShareKeys["roles"] = [];
  let release: Bytes | undefined;
  for (const { board, roles: chosen } of inOrder) {
    const { organisation } = board;
    const ids = [...new Set(chosen)].sort();
    const hashes = ids.map((id) => board.roles.get(id)?.kemKey);
    const releaseHash = organisation === home.organisation ? home.releaseKey : undefined;
    const found = await source(
      board,
      [...hashes, releaseHash].filter((one) => one !== undefined),
    );
    const keyOf = (keyHash = "") => found.get(keyHash) ?? missing(board);
    roles.push(...ids.map((role, at) => ({ organisation, role, key: keyOf(hashes[at]) })));
    if (releaseHash !== undefined) release = keyOf(releaseHash);
  }
  return { roles, release: release ?? missing(home) };
}

/** Nothing writes format 1, so a board of release 1 cannot be sealed to. */
export function checkTakesFormat2(board: Board): void {
  if (board.releaseKey !== undefined) return;
  throw new Fault(
    "not-allowed",
    board.viewer === undefined
      ? `The board of ${quote(board.name)} is from Roleseal release 1, and new files need a newer one: ask its operator to finish the upgrade.`
      : `The partner ${quote(board.name)} runs Roleseal release 1, which cannot take post-quantum files: ask them to upgrade, or leave out their roles.`,
  );
}

function missing(board: Board): never {
  throw damaged(
    `The gateway did not send a public key that ${quote(board.name)} has signed, which may be forgery: try again, or tell an administrator.`,
  );
}
