import { type Bytes, utf8 } from "./bytes";
import { Encoder } from "./encoding";
import { idOfHash, type OrganisationId, randomId, writeId } from "./ids";
import { KemKeyPair } from "./kem";
import { hash, wideHash } from "./labels";
import { g2, Scalar } from "./pairing";
import { SigningKey } from "./signing";

const ENROLMENT_VERSION = 1;
const SIGNED_KEY_VERSION = 1;
const REQUEST_VERSION = 1;

/** A request as a device signs it. */
export interface DeviceRequest {
  method: string;
  /** The path below the API's root with the whole query, as they are encoded. */
  target: string;
  body: Bytes;
  time: Date;
}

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

  /** Holds for this request alone, and by the certificate for this user and organisation. */
  signedRequest({ method, target, body, time }: DeviceRequest, certificate: Bytes): Bytes {
    const start = new Encoder().number(REQUEST_VERSION).bytes(certificate).time(time);
    const fields = writeId(start, randomId()).finish();
    const signature = this.signingKey.sign(
      "device-request",
      fields,
      utf8(method),
      utf8(target),
      body,
    );
    return new Encoder().fixed(fields).fixed(signature).finish();
  }

  /** Shows that this device knows u, in this context alone: R = g2^r, z = r + c·u. */
  #prove(context: Bytes): { commitment: Bytes; response: Bytes } {
    const r = Scalar.random();
    const commitment = g2().pow(r).encode();
    const c = Scalar.fromHash(wideHash("device-proof", context, this.#deviceKey, commitment));
    return { commitment, response: r.plus(c.times(this.u)).encode() };
  }
}
