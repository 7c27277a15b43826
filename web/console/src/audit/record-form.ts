import type { Schemas } from "../api/client";
import { EMPTY, fromBase64, utf8, type Bytes } from "../crypto/bytes";
import { Decoder, Encoder } from "../crypto/encoding";
import { hash, HASH_LENGTH } from "../crypto/labels";
import type { AuditRecord } from "./trail";

// How a record is hashed, such that an erasure can take its names out and leave the chain whole.

type Event = AuditRecord["event"];

const ERASED = "(erased)";

/** How a record names a space, or an entry in it. */
export const MENTION = /^(?:\/\/([0-9a-f]{64}))?\/([0-9a-f]{32})(?:\/([0-9a-f]{32}))?$/;

const ABOUT_THE_TRAIL = ["erasure", "restored", "trail-archived", "trail-pruned"];
const FORM = 2;
const MOST_BLANKED = 500;

/** The hash of a chain with one more record. */
export const extend = (before: Bytes, record: AuditRecord) =>
  hash("audit-chain", before, digest(record));

/** Covers the record as it now reads, which its digest does not if it is blanked. */
export const fingerprint = (record: AuditRecord) =>
  hash("audit-fingerprint", digest(record), hashOf(record, record.event));

/** Whether its names are gone, so that an erasure or an archive must vouch for it. */
export const isBlanked = ({ proof }: AuditRecord) => !!proof && proof.salt === undefined;

/** The event as an erasure leaves it. */
export function erased(event: Event): Event {
  const { file, detail, kind } = event;
  const stays =
    detail === undefined || /^version [0-9]+$/.test(detail) || ABOUT_THE_TRAIL.includes(kind);
  return {
    ...event,
    file: file && file.name !== "" && !MENTION.test(file.name) ? { ...file, name: ERASED } : file,
    detail: stays ? detail : ERASED,
  };
}

/** The records that an erasure vouches for, each with the fingerprint that it left. */
export function blankedBy({ proof }: AuditRecord): { number: number; fingerprint: Bytes }[] {
  if (proof?.blanked === undefined) return [];
  return Decoder.whole(fromBase64(proof.blanked), "record of an erasure", (input) =>
    input.list(MOST_BLANKED, () => ({
      number: input.count(),
      fingerprint: input.fixed(HASH_LENGTH),
    })),
  );
}

/** A record that has no valid form gets a digest that no chain has. */
function digest(record: AuditRecord): Bytes {
  const { event, address, proof } = record;
  if (!proof) return address === undefined ? hashOf(record, event) : EMPTY;
  const { salt, commitment, digest: kept, blanked } = proof;
  if ([salt, commitment, kept].filter((one) => one !== undefined).length !== 1) return EMPTY;
  if (kept !== undefined) {
    const alone = address === undefined && blanked === undefined;
    return alone && fromBase64(kept).length === HASH_LENGTH ? fromBase64(kept) : EMPTY;
  }
  const names =
    salt === undefined
      ? fromBase64(commitment ?? "")
      : hash("audit-names", fromBase64(salt), encode(event));
  const rest = new Encoder()
    .optional(address, text)
    .optional(blanked, (out, list) => out.bytes(fromBase64(list)))
    .finish();
  const whole = hash("audit-digest", hashOf(record, erased(event)), names, rest);
  return new Encoder().number(FORM).fixed(whole).finish();
}

const hashOf = ({ side, number, time }: AuditRecord, event: Event) =>
  hash("audit-record", utf8(side), utf8(String(number)), utf8(time), encode(event));

const text = (out: Encoder, value: string) => out.text(value);
const named = (out: Encoder, value: Schemas["Named"]) => out.text(value.id).text(value.name);

function encode(event: Event): Bytes {
  return named(new Encoder().text(event.kind).optional(event.attempt, text), event.actor)
    .optional(event.subject, named)
    .list(event.roles, named)
    .optional(event.device, named)
    .optional(event.file, named)
    .optional(event.partner, named)
    .optional(event.capsule, text)
    .optional(event.detail, text)
    .finish();
}
