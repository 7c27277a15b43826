import type { Fault } from "../api/problem";
import { base64 } from "@scure/base";
import type { Bytes } from "./bytes";
import { Encoder } from "./encoding";
import { damaged } from "./failure";
import { AGE_FORMAT } from "./header";
import { type Chunks, peek, preceded } from "./streams";

const BEGIN = "-----BEGIN AGE ENCRYPTED FILE-----";
const END = "-----END AGE ENCRYPTED FILE-----";
const COLUMNS = 64;
const BYTES_PER_LINE = 48;
/** How much white space may stand before the text, and how much after it. */
const MAX_WHITESPACE = 1024;
const LOOK_AHEAD = 2 * (MAX_WHITESPACE + COLUMNS);

/**
 * The binary file, whether or not it came in armor. The age library's own decoder needs all of the
 * text in memory, and takes none of the forms in which editors save it.
 */
export async function* withoutArmor(file: Chunks): Chunks {
  const { start, rest } = await peek(file, LOOK_AHEAD);
  const encoding = encodingOf(start);
  const opening = new TextDecoder(encoding).decode(start.subarray(0, LOOK_AHEAD));
  if (opening.startsWith(AGE_FORMAT) || !/BEGIN AGE ENCRYPTED/i.test(opening)) {
    yield* preceded(start, rest);
    return;
  }
  const text = new TextDecoder(encoding);
  const armor = new Armor();
  for await (const chunk of preceded(start, rest)) {
    yield armor.take(text.decode(chunk, { stream: true }));
  }
  armor.finish(text.decode());
}

function encodingOf([first, second]: Bytes): string {
  if (first === 0xff && second === 0xfe) {
    return "utf-16le";
  }
  return first === 0xfe && second === 0xff ? "utf-16be" : "utf-8";
}

/** Strict PEM, but for white space around it and CRLF. */
class Armor {
  #pending = "";
  #expected: "beginning" | "line" | "end" = "beginning";

  take(text: string): Bytes {
    const bytes = new Encoder();
    this.#pending += text;
    if (this.#expected === "beginning") {
      this.#pending = this.#pending.replace(/^[ \t\r\n]{0,1024}/, "");
    }
    for (let end; !this.#atEnd() && (end = this.#pending.indexOf("\n")) >= 0;) {
      this.#read(this.#pending.slice(0, end).replace(/\r$/, ""), bytes);
      this.#pending = this.#pending.slice(end + 1);
    }
    if (this.#pending.length > LOOK_AHEAD) {
      throw malformed();
    }
    return bytes.finish();
  }

  finish(text: string): void {
    const tail = (this.#pending + text).slice(END.length);
    if (!this.#atEnd() || !/^\r?(\n[ \t\r\n]{0,1024})?$/.test(tail)) {
      throw malformed(this.#pending.split(/\r?\n/)[0]);
    }
  }

  #atEnd(): boolean {
    return this.#expected !== "beginning" && this.#pending.startsWith(END);
  }

  #read(line: string, into: Encoder): void {
    if (this.#expected === "beginning" && line === BEGIN) {
      this.#expected = "line";
      return;
    } else if (this.#expected !== "line" || line === "" || line.length > COLUMNS) {
      throw malformed(line);
    }
    try {
      const bytes = base64.decode(line);
      this.#expected = bytes.length < BYTES_PER_LINE ? "end" : "line";
      into.fixed(bytes);
    } catch {
      throw malformed(line);
    }
  }
}

function malformed(line = ""): Fault {
  return damaged(
    hasAddedSpaces(line)
      ? "The armored file has extra spaces, as a mail program may add: remove them from every line, or have the file sent as an attachment."
      : "The armored file is cut short, damaged, or has other text around it: get a fresh copy.",
  );
}

function hasAddedSpaces(line: string): boolean {
  const bare = (text: string) => text.replace(/\s/g, "");
  const marker = [BEGIN, END].find((one) => bare(one) === bare(line));
  return marker === undefined
    ? line !== bare(line) && /^[A-Za-z0-9+/=]*$/.test(bare(line)) && !/\S\s+\S/.test(line)
    : line !== marker;
}
