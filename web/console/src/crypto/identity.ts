import type { Bytes } from "./bytes";
import { Encoder } from "./encoding";
import { idOfHash, type OrganisationId, writeId } from "./ids";
import { KemKeyPair } from "./kem";
import { hash, wideHash } from "./labels";
import { g2, Scalar } from "./pairing";
import { SigningKey } from "./signing";

const ENROLMENT_VERSION = 1;
const SIGNED_KEY_VERSION = 1;

/** The three secrets that a device picks for itself and never sends. */
export class DeviceIdentity {
  readonly u: Scalar;
  readonly signingKey: SigningKey;
  readonly kemKey: KemKeyPair;
  /** A hash of U and the signing key, which in turn vouches for the KEM key. */
  readonly id: string;
  /** The device's half of PrivKeyGen: U = g2^u. */
  readonly #deviceKey: Bytes;

  constructor(
    u: Scalar = Scalar.random(),
    signingKey: SigningKey = SigningKey.generate(),
    kemKey = new KemKeyPair(),
  ) {
    this.u = u;
    this.signingKey = signingKey;
    this.kemKey = kemKey;
    this.#deviceKey = g2().pow(u).encode();
    this.id = idOfHash(hash("device-id", this.#deviceKey, signingKey.verifyingKey()));
  }

  /** The public keys, with proofs of both secrets that hold for this user and organisation alone. */
  enrolment(organisation: OrganisationId, userId: string): Bytes {
    const keys = new Encoder()
      .bytes(this.#deviceKey)
      .fixed(this.signingKey.verifyingKey())
      .finish();
    const context = writeId(new Encoder(), organisation).text(userId).fixed(keys).finish();
    const { commitment, response } = this.#prove(context);
    return new Encoder()
      .number(ENROLMENT_VERSION)
      .fixed(keys)
      .bytes(commitment)
      .bytes(response)
      .fixed(this.signingKey.sign("enrolment", context))
      .finish();
  }

  /** The public KEM key, signed for this device of this user and organisation alone. */
  signedKemKey(organisation: OrganisationId, userId: string): Bytes {
    const publicKey = this.kemKey.publicKey();
    const context = writeId(new Encoder(), organisation).text(userId).text(this.id).finish();
    return new Encoder()
      .number(SIGNED_KEY_VERSION)
      .fixed(publicKey)
      .fixed(this.signingKey.sign("device-kem-key", context, publicKey))
      .finish();
  }

  /** This device's word that the one with this fingerprint is the same user's. */
  approval(organisation: OrganisationId, userId: string, digits: string): Bytes {
    const approved = writeId(new Encoder(), organisation).text(userId).text(digits);
    return this.signingKey.sign("device-approval", approved.finish());
  }

  /** Shows that this device knows u, in this context alone: R = g2^r, z = r + c·u. */
  #prove(context: Bytes): { commitment: Bytes; response: Bytes } {
    const r = Scalar.random();
    const commitment = g2().pow(r).encode();
    const c = Scalar.fromHash(wideHash("device-proof", context, this.#deviceKey, commitment));
    return { commitment, response: r.plus(c.times(this.u)).encode() };
  }
}
