import { type Bytes, equalBytes, utf8 } from "./bytes";
import { type Decoder, Encoder } from "./encoding";
import { checkEntryName } from "./entry-names";

const BLOCK = 32;
const TIME_LENGTH = 8;

/** What an entry's box hides. */
export interface Attributes {
  name: string;
  /** When the content last changed, in milliseconds. */
  modified: number;
  executable: boolean;
}

/** The name is padded and the time has a fixed length, so that a box's length says little. */
export function encodeAttributes({ name, modified, executable }: Attributes): Bytes {
  checkEntryName(name);
  const time = new Uint8Array(TIME_LENGTH);
  new DataView(time.buffer).setBigInt64(0, BigInt(Math.trunc(modified)));
  return new Encoder().bytes(padded(name)).fixed(time).flag(executable).finish();
}

export function readAttributes(input: Decoder): Attributes {
  const text = input.text();
  const [name = ""] = text.split("\0", 1);
  checkEntryName(name);
  if (!equalBytes(padded(name), utf8(text))) {
    throw input.damaged("its name is not padded as it should be");
  }
  const modified = Number(new DataView(input.fixed(TIME_LENGTH).buffer).getBigInt64(0));
  return { name, modified, executable: input.flag() };
}

function padded(name: string): Bytes {
  const bytes = utf8(name);
  const blocks = new Uint8Array(Math.ceil(bytes.length / BLOCK) * BLOCK);
  blocks.set(bytes);
  return blocks;
}
