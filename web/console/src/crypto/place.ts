import type { Bytes } from "./bytes";
import { type Decoder, Encoder } from "./encoding";
import { damaged } from "./failure";
import { readId, writeId } from "./ids";
import { HASH_LENGTH } from "./labels";
import { SIGNATURE_LENGTH } from "./signing";

/** Which version of which file in a space. It holds no name, so a rename rewrites no header. */
export interface Slot {
  spaceId: string;
  entryId: string;
  version: number;
}

/** A device's word that it wrote a version in a space. A later header of that version keeps it. */
export interface Authorship {
  certificate: Bytes;
  written: Date;
  signature: Bytes;
}

/** Where a stored header belongs. */
export type Place =
  | { kind: "own name"; mac: Bytes }
  | { kind: "in space"; slot: Slot; authorship: Authorship; signature: Bytes }
  | { kind: "key"; spaceId: string; editorKey: boolean };

export function readPlace(input: Decoder): Place {
  switch (input.number()) {
    case 0n:
      return readOwnName(input);
    case 1n:
      return {
        kind: "in space",
        slot: { spaceId: readId(input), entryId: readId(input), version: input.count() },
        authorship: {
          certificate: input.bytes(),
          written: input.time(),
          signature: input.fixed(SIGNATURE_LENGTH),
        },
        signature: input.fixed(SIGNATURE_LENGTH),
      };
    case 2n:
      return { kind: "key", spaceId: readId(input), editorKey: input.flag() };
    default:
      throw damaged(
        "The file's header is for a kind of place that this program does not know: it is damaged, or needs a newer Roleseal.",
      );
  }
}

/** The only place of format 1, which gives it no number. */
export function readOwnName(input: Decoder): Place {
  return { kind: "own name", mac: input.fixed(HASH_LENGTH) };
}

export function writePlace(out: Encoder, place: Place): Encoder {
  switch (place.kind) {
    case "own name":
      return out.number(0).fixed(place.mac);
    case "in space":
      out.number(1).fixed(encodeSlot(place.slot));
      return out.fixed(encodeAuthorship(place.authorship)).fixed(place.signature);
    case "key":
      return writeId(out.number(2), place.spaceId).flag(place.editorKey);
  }
}

export function encodeSlot({ spaceId, entryId, version }: Slot): Bytes {
  return [spaceId, entryId].reduce(writeId, new Encoder()).number(version).finish();
}

export function encodeAuthorship({ certificate, written, signature }: Authorship): Bytes {
  return new Encoder().bytes(certificate).time(written).fixed(signature).finish();
}
