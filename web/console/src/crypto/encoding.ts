import type { Fault } from "../api/problem";
import { type Bytes, utf8 } from "./bytes";
import { damaged, failedAs } from "./failure";

const LAST_SECOND = Date.parse("9999-12-31T23:59:59Z") / 1000;
const LONGEST = 2 ** 31 - 1;

/** Writes fields so that no two sequences of them give the same bytes. */
export class Encoder {
  readonly #pieces: Bytes[] = [];

  /** A whole number that is not negative, seven bits to a byte, lowest first. */
  number(value: number | bigint): this {
    let rest = BigInt(value);
    if (rest < 0n) {
      throw new RangeError("A negative number has no encoding.");
    }
    const out: number[] = [];
    for (; rest >= 0x80n; rest >>= 7n) {
      out.push(Number(rest & 0x7fn) | 0x80);
    }
    return this.fixed(Uint8Array.of(...out, Number(rest)));
  }

  flag(value: boolean): this {
    return this.number(value ? 1 : 0);
  }

  /** Whole seconds since 1970. */
  time(value: Date): this {
    return this.number(Math.floor(value.getTime() / 1000));
  }

  /** Bytes whose length the format fixes. */
  fixed(value: Bytes): this {
    this.#pieces.push(value);
    return this;
  }

  bytes(value: Bytes): this {
    return this.number(value.length).fixed(value);
  }

  text(value: string): this {
    return this.bytes(utf8(value));
  }

  optional<T>(value: T | null | undefined, write: (out: Encoder, value: T) => unknown): this {
    if (value === null || value === undefined) {
      return this.flag(false);
    }
    write(this.flag(true), value);
    return this;
  }

  list<T>(values: readonly T[], write: (out: Encoder, value: T) => unknown): this {
    this.number(values.length);
    values.forEach((value) => write(this, value));
    return this;
  }

  finish(): Bytes {
    const whole = new Uint8Array(this.#pieces.reduce((sum, piece) => sum + piece.length, 0));
    let filled = 0;
    for (const piece of this.#pieces) {
      whole.set(piece, filled);
      filled += piece.length;
    }
    return whole;
  }
}

export function encodeNumber(value: number | bigint): Bytes {
  return new Encoder().number(value).finish();
}

/** Reads what an {@link Encoder} wrote, and refuses every other spelling of it as damaged. */
export class Decoder {
  readonly #input: Bytes;
  readonly #subject: string;
  #position = 0;

  private constructor(input: Bytes, subject: string) {
    this.#input = input;
    this.#subject = subject;
  }

  /** Reads one value that must fill the input. The subject is for the error: "board". */
  static whole<T>(input: Bytes, subject: string, read: (input: Decoder) => T): T {
    const decoder = new Decoder(input, subject);
    let value: T;
    try {
      value = read(decoder);
    } catch (error) {
      throw failedAs(error, "invalid")
        ? damaged(`The ${subject} is damaged. ${error.message}`)
        : error;
    }
    if (decoder.#position !== input.length) {
      throw decoder.damaged("bytes follow its end");
    }
    return value;
  }

  /** Reads a format version, and refuses any but those from 1 to the latest. */
  version(latest: number): number {
    const version = this.number();
    if (version < 1 || version > latest) {
      throw damaged(
        `The ${this.#subject} has format version ${String(version)}, and this program knows none ` +
          `after version ${latest}: it is damaged, or needs a newer Roleseal.`,
      );
    }
    return Number(version);
  }

  number(): bigint {
    let value = 0n;
    for (let shift = 0n; shift < 63n; shift += 7n) {
      const [next = 0] = this.fixed(1);
      value |= BigInt(next & 0x7f) << shift;
      if (next === 0 && shift > 0n) {
        throw this.damaged("a number is padded");
      } else if (next < 0x80) {
        return value;
      }
    }
    throw this.damaged("a number is too large");
  }

  /** A number that counts up by one, and so never leaves the range in which numbers are exact. */
  count(): number {
    return this.#numberUpTo(Number.MAX_SAFE_INTEGER);
  }

  flag(): boolean {
    return this.#numberUpTo(1) === 1;
  }

  time(): Date {
    return new Date(this.#numberUpTo(LAST_SECOND) * 1000);
  }

  fixed(length: number): Bytes {
    if (length > this.#input.length - this.#position) {
      throw this.damaged("it is cut short");
    }
    this.#position += length;
    return this.#input.slice(this.#position - length, this.#position);
  }

  bytes(): Bytes {
    return this.fixed(this.#numberUpTo(LONGEST));
  }

  text(): string {
    const bytes = this.bytes();
    try {
      return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
    } catch {
      throw this.damaged("a text is not UTF-8");
    }
  }

  optional<T>(read: (input: Decoder) => T): T | undefined {
    return this.flag() ? read(this) : undefined;
  }

  list<T>(most: number, read: (input: Decoder) => T): T[] {
    const values: T[] = [];
    for (let left = this.#numberUpTo(most); left > 0; left--) {
      values.push(read(this));
    }
    return values;
  }

  /** A list whose ids must rise strictly, so that a set or a map has one encoding. */
  sortedList<T>(most: number, read: (input: Decoder) => T, id: (value: T) => string): T[] {
    const values = this.list(most, read);
    const ids = values.map(id);
    if (ids.some((each, index) => each <= (ids[index - 1] ?? ""))) {
      throw this.damaged("a list is out of order");
    }
    return values;
  }

  readSoFar(): Bytes {
    return this.#input.subarray(0, this.#position);
  }

  damaged(cause: string): Fault {
    return damaged(`The ${this.#subject} is damaged: ${cause}.`);
  }

  #numberUpTo(most: number): number {
    const value = this.number();
    if (value > most) {
      throw this.damaged("a number is too large");
    }
    return Number(value);
  }
}
