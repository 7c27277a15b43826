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
  const keys: Partial<ShareKeys> & Pick<ShareKeys, "roles"> = { roles: [] };
  for (const { board, roles } of inOrder) {
    const { organisation } = board;
    const ids = [...new Set(roles)].sort();
    const release = organisation === home.organisation ? [board.releaseKey] : [];
    const hashes = [...ids.map((id) => board.roles.get(id)?.kemKey), ...release];
    const found = await source(
      board,
      hashes.filter((each) => each !== undefined),
    );
    const keyOf = (keyHash = "") => found.get(keyHash) ?? missing(board);
    for (const role of ids) {
      keys.roles.push({ organisation, role, key: keyOf(board.roles.get(role)?.kemKey) });
    }
    if (release.length > 0) keys.release = keyOf(board.releaseKey);
  }
  return { roles: keys.roles, release: keys.release ?? missing(home) };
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
