import { type Bytes, equalBytes, unshared } from "./bytes";
import { damaged } from "./failure";
import type { FileKey } from "./file-key";
import { type Header, readHeader } from "./header";
import type { OrganisationId } from "./ids";
import { NameKey } from "./name-key";
import { openPayload } from "./payload";
import { KEY_LENGTH, SigningKey } from "./signing";
import type { Space } from "./space";
import { type RoleStanza, roleStanzasIn } from "./stanza";
import { type Chunks, chunksOf, peek } from "./streams";

/** One of a space's two keys, as the small age file that its authority seals. */
export interface SealedKey {
  header: Header;
  stanza: RoleStanza;
  payload: Chunks;
}

/** Refuses a file that this origin did not seal as this key of this space. */
export async function parseSealedKey(
  file: Bytes,
  origin: OrganisationId,
  spaceId: string,
  which: "name key" | "editor key",
): Promise<SealedKey> {
  const { header, payload } = await readHeader(chunksOf(new Blob([unshared(file)]).stream()));
  const [stanza] = roleStanzasIn(header);
  const place = stanza?.binding?.place;
  if (
    stanza?.capsule.origin !== origin ||
    place?.kind !== "key" ||
    place.spaceId !== spaceId ||
    place.editorKey !== (which === "editor key")
  ) {
    throw notItsKey();
  }
  return { header, stanza, payload };
}

export async function nameKeyIn(sealed: SealedKey, key: FileKey, space: Space): Promise<NameKey> {
  return checkNameKey(new NameKey(await secretIn(sealed, key)), space);
}

/** The name key, if it is the one that the board names. */
export function checkNameKey(key: NameKey | undefined, space: Space): NameKey {
  if (!key || !equalBytes(key.hash(), space.nameKeyHash)) throw notItsKey();
  return key;
}

/** The editor key, if it is the one that the board names. */
export async function editorKeyIn(sealed: SealedKey, key: FileKey, space: Space) {
  const editorKey = new SigningKey(await secretIn(sealed, key));
  if (!equalBytes(editorKey.verifyingKey(), space.editorKey)) throw notItsKey();
  return editorKey;
}

async function secretIn({ header, payload }: SealedKey, key: FileKey): Promise<Bytes> {
  const { start } = await peek(openPayload(header, key, payload), KEY_LENGTH + 1);
  if (start.length !== KEY_LENGTH) throw notItsKey();
  return start;
}

function notItsKey() {
  return damaged("A server gave a key that is not this space's: tell an administrator.");
}
