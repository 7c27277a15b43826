import { type Attributes, encodeAttributes, readAttributes } from "./attributes";
import { type Bytes, EMPTY, equalBytes, toHex, utf8 } from "./bytes";
import { Decoder } from "./encoding";
import type { Entry } from "./entry";
import { fold } from "./entry-names";
import { damaged } from "./failure";
import { derive } from "./file-key";
import { type KemKeyPair, SECRET_LENGTH } from "./kem";
import { hash, labelled } from "./labels";
import { encodePosition, type Position } from "./position";
import { openSecret, sealSecret } from "./sealed-secret";

/** The key that hides the names in one space. It opens no content, and crosses no message port. */
export class NameKey {
  readonly #key: Bytes;
  readonly #boxes: Bytes;

  constructor(key: Bytes) {
    if (key.length !== SECRET_LENGTH) {
      throw damaged("A space's name key is damaged: it has the wrong length.");
    }
    this.#key = key;
    this.#boxes = derive(key, EMPTY, labelled("entry-box-key"));
  }

  /** Undefined unless it was issued to this device, for this space. */
  static open(device: KemKeyPair, spaceId: string, issued: Bytes): NameKey | undefined {
    const key = device.unwrap(labelled("issued-name-key", utf8(spaceId)), issued);
    return key && new NameKey(key);
  }

  /** What the board has in its place. */
  hash(): Bytes {
    return hash("name-key-hash", this.#key);
  }

  /** Tells a gateway that two names in one folder clash, and nothing else about them. */
  tag(parentId: string, name: string): Bytes {
    return derive(this.#key, EMPTY, labelled("entry-tag", utf8(parentId), utf8(fold(name))));
  }

  box(position: Position, attributes: Attributes): Bytes {
    return sealSecret(this.#boxes, placeOf(position), encodeAttributes(attributes));
  }

  /**
   * Throws unless the box was made under this key for exactly this position, and the tag is its
   * name's. Any reader could have made it: only the entry's signature shows that an editor did.
   */
  attributesOf({ position, tag, box }: Entry): Attributes {
    const plain = openSecret(this.#boxes, placeOf(position), box);
    const read = Decoder.whole(plain, "entry's name", readAttributes);
    if (!equalBytes(this.tag(position.parentId, read.name), tag)) {
      throw damaged("The entry is damaged: its tag is not that of its name.");
    }
    return read;
  }
}

const placeOf = (position: Position) => toHex(encodePosition(position));
