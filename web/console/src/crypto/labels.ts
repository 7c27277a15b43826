import { sha256, sha512 } from "@noble/hashes/sha2.js";
import type { Bytes } from "./bytes";
import { Encoder } from "./encoding";

/** One label for each use of a hash, a key derivation or a signature. */
export type Label =
  | "organisation-id"
  | "device-id"
  | "capsule-id"
  | "file-id"
  | "agreement-fingerprint"
  | "capsule-proof"
  | "device-proof"
  | "wrapping-key"
  | "hybrid-wrapping-key"
  | "head"
  | "kem-key"
  | "kem-key-hash"
  | "edge-token"
  | "role-share"
  | "release-share"
  | "released-share"
  | "issued-seed"
  | "issued-mark-key"
  | "device-kem-key"
  | "space-entry"
  | "space-version"
  | "authorship"
  | "entry-tag"
  | "entry-box-key"
  | "entry-box-hash"
  | "name-key-hash"
  | "issued-name-key"
  | "naming-key"
  | "sealed-secret"
  | "transfer-name"
  | "stanza"
  | "enrolment"
  | "device-approval"
  | "device-request"
  | "board"
  | "currency"
  | "device-certificate"
  | "gateway-certificate"
  | "introduction"
  | "agreement-message"
  | "hand-over"
  | "restoration"
  | "audit-record"
  | "audit-names"
  | "audit-digest"
  | "audit-fingerprint"
  | "audit-archive"
  | "archive-part"
  | "audit-chain"
  | "checkpoint"
  | "gateway-checkpoint";

export const HASH_LENGTH = 32;

/** The label and the fields, each behind its length. */
export function labelled(label: Label, ...fields: Bytes[]): Bytes {
  const out = new Encoder().text(`roleseal/v1/${label}`);
  fields.forEach((field) => out.bytes(field));
  return out.finish();
}

export function hash(label: Label, ...fields: Bytes[]): Bytes {
  return sha256(labelled(label, ...fields));
}

/** A hash that is long enough to reduce to a scalar without bias. */
export function wideHash(label: Label, ...fields: Bytes[]): Bytes {
  return sha512(labelled(label, ...fields));
}

/** What is labelled, in words for an error. */
export function subjectOf(label: Label): string {
  return label.replaceAll("-", " ");
}
