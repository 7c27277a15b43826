import { type Bytes, randomBytes, utf8 } from "./bytes";
import { Decoder, Encoder } from "./encoding";
import { derive, seal, unseal } from "./file-key";
import { labelled } from "./labels";

const VERSION = 1;
const SALT_LENGTH = 24;

/** Encrypts under a key of its own each time, and binds the result to a place. */
export function sealSecret(key: Bytes, place: string, secret: Bytes): Bytes {
  const salt = randomBytes(SALT_LENGTH);
  const sealed = seal(keyFor(key, salt, place), secret);
  return new Encoder().number(VERSION).fixed(salt).bytes(sealed).finish();
}

/** Throws if the key or the place is not the one that it was sealed with. */
export function openSecret(key: Bytes, place: string, sealed: Bytes): Bytes {
  return Decoder.whole(sealed, "sealed secret", (input) => {
    input.version(VERSION);
    const secret = unseal(keyFor(key, input.fixed(SALT_LENGTH), place), input.bytes());
    if (!secret) throw input.damaged("it was changed, or sealed under another key");
    return secret;
  });
}

function keyFor(key: Bytes, salt: Bytes, place: string): Bytes {
  return derive(key, salt, labelled("sealed-secret", utf8(place)));
}
