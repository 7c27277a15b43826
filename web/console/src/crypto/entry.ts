import type { Attributes } from "./attributes";
import type { Bytes } from "./bytes";
import { Decoder, Encoder } from "./encoding";
import { damaged } from "./failure";
import { hash, HASH_LENGTH } from "./labels";
import type { NameKey } from "./name-key";
import { encodePosition, type Position, readPosition } from "./position";
import { SIGNATURE_LENGTH, type SigningKey, verifySignature } from "./signing";

const VERSION = 1;
/** Above the length of an entry with the longest name. */
const MAX_LENGTH = 1400;

/** One revision of a file or folder in a space. Parsing it checks nothing but its form. */
export interface Entry {
  position: Position;
  /** The same for two entries of one folder exactly when their names clash. */
  tag: Bytes;
  /** Its attributes, under the name key. */
  box: Bytes;
  signature: Bytes;
}

export function signEntry(
  editorKey: SigningKey,
  names: NameKey,
  position: Position,
  attributes: Attributes,
): Entry {
  const tag = names.tag(position.parentId, attributes.name);
  const unsigned = { position, tag, box: names.box(position, attributes) };
  return { ...unsigned, signature: editorKey.sign("space-entry", ...signed(unsigned)) };
}

export function parseEntry(encoded: Bytes): Entry {
  if (encoded.length > MAX_LENGTH) {
    throw damaged("An entry of the space is damaged: it is too long.");
  }
  return Decoder.whole(encoded, "space entry", (input) => {
    input.version(VERSION);
    return {
      position: readPosition(input),
      tag: input.fixed(HASH_LENGTH),
      box: input.bytes(),
      signature: input.fixed(SIGNATURE_LENGTH),
    };
  });
}

export function encodeEntry({ position, tag, box, signature }: Entry): Bytes {
  const out = new Encoder().number(VERSION).fixed(encodePosition(position));
  return out.fixed(tag).bytes(box).fixed(signature).finish();
}

/** Throws unless an editor of this space signed it. */
export function verifyEntry(entry: Entry, spaceId: string, editorKey: Bytes): Entry {
  if (entry.position.spaceId !== spaceId) {
    throw damaged("The entry is damaged or forged: it belongs to another space.");
  }
  verifySignature(editorKey, entry.signature, "space-entry", ...signed(entry));
  return entry;
}

/** The box counts by its hash, so that the signature can outlive the name. */
function signed({ position, tag, box }: Omit<Entry, "signature">): Bytes[] {
  return [encodePosition(position), tag, hash("entry-box-hash", box)];
}
