import { type Bytes, concat, randomBytes, unshared, utf8 } from "../crypto/bytes";
import { damaged } from "../crypto/failure";
import { DeviceIdentity } from "../crypto/identity";
import { KemKeyPair } from "../crypto/kem";
import { Scalar } from "../crypto/pairing";
import { KEY_LENGTH, SigningKey } from "../crypto/signing";

/** Secrets under a key that the browser uses but shows to no script. */
interface Box {
  key: CryptoKey;
  iv: Bytes;
  secrets: ArrayBuffer;
}

/** A device's secrets: its signing key with u, and apart from them its KEM seed. */
export interface Locked extends Box {
  kem: Box;
}

/** Release 1 kept no KEM seed. */
export type LockedEarlier = Box & Partial<Locked>;

/** The place is the record's name, so that no user's secrets can pass for another's. */
export async function lock(identity: DeviceIdentity, place: string): Promise<Locked> {
  const secrets = concat(identity.signingKey.encode(), identity.u.encode());
  return { ...(await boxed(secrets, place)), kem: await lockKemKey(identity.kemKey, place) };
}

export function lockKemKey(key: KemKeyPair, place: string): Promise<Box> {
  return boxed(key.encode(), kemPlace(place));
}

export async function unlock(locked: Locked, place: string): Promise<DeviceIdentity> {
  const plain = await unboxed(locked, place);
  return new DeviceIdentity(
    Scalar.decode(plain.slice(KEY_LENGTH)),
    new SigningKey(plain.slice(0, KEY_LENGTH)),
    new KemKeyPair(await unboxed(locked.kem, kemPlace(place))),
  );
}

function kemPlace(place: string): string {
  return `kem/${place}`;
}

async function boxed(plain: Bytes, place: string): Promise<Box> {
  const key = await crypto.subtle.generateKey({ name: "AES-GCM", length: 256 }, false, [
    "encrypt",
    "decrypt",
  ]);
  const iv = randomBytes(12);
  return { key, iv, secrets: await crypto.subtle.encrypt(cipher(iv, place), key, unshared(plain)) };
}

async function unboxed({ key, iv, secrets }: Box, place: string): Promise<Bytes> {
  const opened = await crypto.subtle.decrypt(cipher(iv, place), key, secrets).catch(() => {
    throw damaged(
      "This browser's keys are damaged: clear this site's data, sign in again and revoke the old device.",
    );
  });
  return new Uint8Array(opened);
}

function cipher(iv: Bytes, place: string): AesGcmParams {
  return { name: "AES-GCM", iv: unshared(iv), additionalData: unshared(utf8(place)) };
}
