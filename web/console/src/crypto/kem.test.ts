import { expect, test } from "vitest";
import { randomBytes, utf8 } from "./bytes";
import { KemKeyPair, wrapSecret } from "./kem";

const pair = new KemKeyPair();
const secret = randomBytes(32);

test("a wrapped secret opens only unchanged, with its key and its info", () => {
  const wrapped = wrapSecret(pair.publicKey(), utf8("a"), secret);
  expect(new KemKeyPair(pair.encode()).unwrap(utf8("a"), wrapped)).toEqual(secret);
  expect(pair.unwrap(utf8("b"), wrapped)).toBeUndefined();
  expect(new KemKeyPair().unwrap(utf8("a"), wrapped)).toBeUndefined();
  for (const at of [0, 1087, 1088, 1135]) {
    expect(pair.unwrap(utf8("a"), wrapped.with(at, wrapped[at] ^ 1))).toBeUndefined();
  }
});

test("nothing is wrapped to a key that is short, or has a coefficient out of range", () => {
  for (const key of [pair.publicKey().slice(1), pair.publicKey().fill(255, 0, 2)]) {
    expect(() => wrapSecret(key, utf8("a"), secret)).toThrow("malformed");
  }
});
