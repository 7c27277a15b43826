import { hmac } from "@noble/hashes/hmac.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { base64nopad } from "@scure/base";
import { Decrypter } from "age-encryption";
import type { Fault } from "../api/problem";
import { type Bytes, concat, EMPTY, utf8 } from "./bytes";
import { damaged } from "./failure";
import type { FileKey } from "./file-key";
import { type Chunks, peek, preceded } from "./streams";

export const MAX_HEADER_LENGTH = 25 << 20;
export const AGE_FORMAT = "age-encryption.org/";
const VERSION_LINE = `${AGE_FORMAT}v1\n`;
const MAC_MARK = "\n---";
/** From the line feed before the MAC's line to the one after it. */
const MAC_LENGTH = 49;
/** Enough for the header of a policy with tens of roles. */
const FIRST_LOOK = 64 << 10;
const MAX_STANZAS = 1024;
const MAX_WORDS = 129;
const COLUMNS = 64;

/** One recipient's entry in a header. The first of its words is its type. */
export interface Stanza {
  args: string[];
  body: Bytes;
}

/** It is well formed, but nothing in it is authentic until {@link verifyHeader} has passed. */
export interface Header {
  stanzas: Stanza[];
  encoded: Bytes;
}

/** The age library writes a header only before a payload, and a stored file's comes after it. */
export function writeHeader(stanzas: Stanza[], key: FileKey): Bytes {
  const covered = utf8(`${VERSION_LINE}${stanzas.map(stanzaText).join("\n")}${MAC_MARK}`);
  const mac = hmac(sha256, key.derive(utf8("header")), covered);
  return concat(covered, utf8(` ${base64nopad.encode(mac)}\n`));
}

/** The header at the start of a binary age file, and the payload that follows it. */
export async function readHeader(file: Chunks): Promise<{ header: Header; payload: Chunks }> {
  const { start, rest } = await throughHeader(file);
  const encoded = start.slice(0, headerLength(start));
  const payload = preceded(start.subarray(encoded.length), rest);
  return { header: { stanzas: await stanzasIn(encoded), encoded }, payload };
}

/** A header that is kept apart from its payload. Nothing may follow it. */
export async function parseHeader(encoded: Bytes): Promise<Header> {
  if (headerLength(encoded) !== encoded.length) {
    throw malformed("other data follows it");
  }
  return { stanzas: await stanzasIn(encoded), encoded };
}

/** Passes only if a holder of this file key wrote exactly this header. */
export async function verifyHeader(header: Header, key: FileKey): Promise<void> {
  try {
    await decrypterFor(key).decryptHeader(header.encoded);
  } catch {
    throw damaged("The file's header was changed after it was written: get a fresh copy.");
  }
}

export function decrypterFor(key: FileKey): Decrypter {
  const decrypter = new Decrypter();
  decrypter.addIdentity({ unwrapFileKey: () => key.reveal() });
  return decrypter;
}

/** Reads in growing steps, so that a short header does not cost the memory of the longest. */
async function throughHeader(file: Chunks): Promise<{ start: Bytes; rest: Chunks }> {
  let start = EMPTY;
  for (let step = FIRST_LOOK; ; step = start.length) {
    const more = (await peek(file, step)).start;
    start = concat(start, more);
    const text = textOf(start);
    const mark = text.indexOf(MAC_MARK);
    const ended = mark >= 0 && mark + MAC_LENGTH <= text.length;
    const hopeless = !text.startsWith(VERSION_LINE) || start.length >= MAX_HEADER_LENGTH;
    if (ended || hopeless || more.length < step) return { start, rest: file };
  }
}

function textOf(start: Bytes): string {
  return new TextDecoder("latin1").decode(start.subarray(0, MAX_HEADER_LENGTH));
}

function headerLength(start: Bytes): number {
  const text = textOf(start);
  if (!text.startsWith(VERSION_LINE)) {
    throw damaged(
      text.startsWith(AGE_FORMAT)
        ? "The file was damaged by being saved as text, or is in another version of the age format: get a fresh copy."
        : "This is not a sealed file: check that you chose the right one.",
    );
  }
  const mark = text.indexOf(MAC_MARK);
  if (mark < 0 || text.indexOf("\n", mark + 1) !== mark + MAC_LENGTH - 1) {
    throw malformed("it is cut short, or has no end within 25 MiB");
  }
  return mark + MAC_LENGTH;
}

/** The library shows a header's stanzas only to an identity, so this is one that opens none. */
async function stanzasIn(encoded: Bytes): Promise<Stanza[]> {
  let stanzas: Stanza[] = [];
  const decrypter = new Decrypter();
  decrypter.addIdentity({
    unwrapFileKey: (shown) => {
      stanzas = shown;
      return null;
    },
  });
  await decrypter.decryptHeader(encoded).catch(() => undefined);
  if (stanzas.length === 0) {
    throw malformed("it has no well-formed recipient");
  } else if (stanzas.length > MAX_STANZAS || stanzas.some(({ args }) => args.length > MAX_WORDS)) {
    throw malformed("it has too many stanzas or arguments");
  } else if (stanzas.length > 1 && stanzas.some(({ args }) => args[0] === "scrypt")) {
    throw malformed("it mixes a passphrase with other recipients");
  }
  return stanzas;
}

function stanzaText({ args, body }: Stanza): string {
  const lines = [`-> ${args.join(" ")}`];
  const encoded = base64nopad.encode(body);
  // Only a short line ends a body, so one that fills its last line gets an empty line too.
  for (let start = 0; start <= encoded.length; start += COLUMNS) {
    lines.push(encoded.slice(start, start + COLUMNS));
  }
  return lines.join("\n");
}

function malformed(cause: string): Fault {
  return damaged(`The file's header is damaged, as ${cause}: get a fresh copy.`);
}
