import type { BoundStanza } from "./binding";
import { type Bytes, equalBytes } from "./bytes";
import { type Certificate, verifyCertificate } from "./certificate";
import { Encoder } from "./encoding";
import { damaged } from "./failure";
import type { Header } from "./header";
import type { OrganisationId } from "./ids";
import { type Authorship, encodeAuthorship, encodeSlot, type Slot } from "./place";
import { type SigningKey, verifySignature } from "./signing";
import { type Binder, roleStanzasIn, type Sealer } from "./stanza";

/** What an editor signs of a version in a space, but for the head of its stanza. */
export interface SpaceVersion {
  slot: Slot;
  authorship: Authorship;
  payloadDigest: Bytes;
}

export interface PlacedStanza {
  stanza: BoundStanza;
  version: SpaceVersion;
  /** Its first writer, who need not have made this header. */
  author: Certificate;
}

/** A version with this device's word that it wrote it. */
export function authored(
  { signingKey, certificate }: Pick<Sealer, "signingKey" | "certificate">,
  slot: Slot,
  payloadDigest: Bytes,
  written: Date,
): SpaceVersion {
  const signature = signingKey.sign("authorship", ...claimed(slot, payloadDigest, written));
  return { slot, authorship: { certificate, written, signature }, payloadDigest };
}

/** The head is signed too, so a reader cannot move the signature to a header of their own. */
export function bindInSpace(editorKey: SigningKey, version: SpaceVersion): Binder {
  const { slot, authorship, payloadDigest } = version;
  return (head) => {
    const signature = editorKey.sign("space-version", ...signed(version, head));
    return { place: { kind: "in space", slot, authorship, signature }, payloadDigest };
  };
}

/** The header's one stanza, if an editor of the space made it for this slot. */
export function placedStanza(
  header: Header,
  origin: OrganisationId,
  slot: Slot,
  editorKey: Bytes,
): PlacedStanza {
  const [stanza] = roleStanzasIn(header);
  if (!stanza?.shares || stanza.capsule.origin !== origin || !stanza.binding) {
    throw forged("it was not written for a space of this organisation");
  }
  const { binding } = stanza;
  const { place, payloadDigest } = binding;
  if (place.kind !== "in space" || !equalBytes(encodeSlot(place.slot), encodeSlot(slot))) {
    throw forged("it was written for another file or version");
  }
  const { certificate, written, signature } = place.authorship;
  const version = { slot, authorship: place.authorship, payloadDigest };
  const { head } = stanza.shares;
  verifySignature(editorKey, place.signature, "space-version", ...signed(version, head));
  const author = verifyCertificate(certificate, origin);
  verifySignature(author.key, signature, "authorship", ...claimed(slot, payloadDigest, written));
  return { stanza: { ...stanza, binding }, version, author };
}

function claimed(slot: Slot, payloadDigest: Bytes, written: Date): Bytes[] {
  return [encodeSlot(slot), payloadDigest, new Encoder().time(written).finish()];
}

function signed({ slot, authorship, payloadDigest }: SpaceVersion, head: Bytes): Bytes[] {
  return [encodeSlot(slot), payloadDigest, encodeAuthorship(authorship), head];
}

function forged(cause: string) {
  return damaged(`The file's header is damaged or forged, as ${cause}: tell an administrator.`);
}
