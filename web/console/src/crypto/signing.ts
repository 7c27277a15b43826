import { ed25519 } from "@noble/curves/ed25519.js";
import { type Bytes, randomBytes } from "./bytes";
import { Decoder } from "./encoding";
import { damaged } from "./failure";
import { type OrganisationId, organisationIdOf } from "./ids";
import { hash, type Label, subjectOf } from "./labels";

export const KEY_LENGTH = 32;
export const SIGNATURE_LENGTH = 64;

/** A device's private Ed25519 key. Its bytes show in no log and cross no message port. */
export class SigningKey {
  readonly #seed: Bytes;

  constructor(seed: Bytes) {
    this.#seed = seed;
  }

  static generate(): SigningKey {
    return new SigningKey(randomBytes(KEY_LENGTH));
  }

  encode(): Bytes {
    return this.#seed.slice();
  }

  verifyingKey(): Bytes {
    return ed25519.getPublicKey(this.#seed);
  }

  sign(label: Label, ...fields: Bytes[]): Bytes {
    return ed25519.sign(hash(label, ...fields), this.#seed);
  }
}

/** Throws unless this key signed these fields under this label. */
export function verifySignature(key: Bytes, signature: Bytes, label: Label, ...fields: Bytes[]) {
  // Without ZIP 215's leniency, as in Java: one encoding for each point, and no small order.
  if (
    key.length !== KEY_LENGTH ||
    signature.length !== SIGNATURE_LENGTH ||
    !ed25519.verify(signature, hash(label, ...fields), key, { zip215: false })
  ) {
    throw damaged(`The ${subjectOf(label)} is damaged or forged: its signature is wrong.`);
  }
}

/**
 * What an authority has signed. It carries the signing key, whose hash is the organisation's id, so
 * whoever knows that id can check it.
 */
export class Statement {
  readonly signer: OrganisationId;
  readonly #label: Label;
  readonly #body: Bytes;

  private constructor(label: Label, signer: OrganisationId, body: Bytes) {
    this.signer = signer;
    this.#label = label;
    this.#body = body;
  }

  /** Checks the signature, and leaves it to the caller to decide whether to trust the signer. */
  static open(label: Label, signed: Bytes): Statement {
    return Decoder.whole(signed, subjectOf(label), (input) => {
      const key = input.fixed(KEY_LENGTH);
      const body = input.bytes();
      verifySignature(key, input.fixed(SIGNATURE_LENGTH), label, body);
      return new Statement(label, organisationIdOf(key), body);
    });
  }

  from(expected: OrganisationId): this {
    if (this.signer !== expected) {
      throw damaged(`The ${subjectOf(this.#label)} is forged: another organisation signed it.`);
    }
    return this;
  }

  read<T>(fields: (input: Decoder, version: number) => T, latestVersion = 1): T {
    return Decoder.whole(this.#body, subjectOf(this.#label), (input) =>
      fields(input, input.version(latestVersion)),
    );
  }
}
