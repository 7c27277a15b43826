import type { Fault } from "../api/problem";
import { type Bytes, equalBytes, fromBase64 } from "./bytes";
import { Encoder } from "./encoding";
import { damaged } from "./failure";
import type { FileKey } from "./file-key";
import type { Header } from "./header";
import { labelled } from "./labels";
import { quote } from "./names";
import { Statement } from "./signing";
import { type Binding, type RoleStanza, roleStanzasIn } from "./stanza";

const MAX_HAND_OVERS = 100;
/** A hand-over names the moment until which it holds, which is this long after it was made. */
const HAND_OVER_TIME = 2 * 3_600_000;

/** Which version of which stored file a header belongs to. */
export interface FileIdentity {
  ownerId: string;
  name: string;
  id: string;
  version: number;
}

/** What a gateway claims of a stored file. */
export interface Listed extends FileIdentity {
  originId: string;
  handOvers?: string[] | undefined;
  restoration?: string | undefined;
  recalled?: boolean;
}

export type BoundStanza = RoleStanza & { binding: Binding };

export function bind(key: FileKey, file: FileIdentity, payloadDigest: Bytes): Binding {
  return { place: { kind: "own name", mac: nameMac(key, file) }, payloadDigest };
}

/** The header's one stanza, if the file's owner signed it or was handed it by whoever did. */
export function ownersStanza(file: Listed, header: Header): BoundStanza {
  const [stanza] = roleStanzasIn(header);
  if (!stanza) {
    throw forged(file, "is not sealed to roles");
  } else if (stanza.capsule.origin !== file.originId || !leadsToOwner(file, stanza)) {
    throw forged(file, "was not written by the file's owner");
  } else if (!stanza.binding) {
    throw forged(file, "is that of a detached file");
  }
  return { ...stanza, binding: stanza.binding };
}

/** Checks, with the file's key, that the header is this name's and this version's. */
export function checkBinding(file: Listed, stanza: BoundStanza, key: FileKey): void {
  const expected = nameMac(key, { ...file, ownerId: stanza.writer.userId });
  const { place } = stanza.binding;
  if (place.kind !== "own name" || !equalBytes(place.mac, expected)) {
    throw forged(file, "was written for another name or version");
  }
}

/** A MAC, so that the header proves its name to readers and shows it to nobody else. */
function nameMac(key: FileKey, { ownerId, name, id, version }: FileIdentity): Bytes {
  const fields = new Encoder().text(ownerId).text(name).text(id).number(version).finish();
  return key.derive(labelled("naming-key", fields));
}

function leadsToOwner(file: Listed, stanza: RoleStanza): boolean {
  const steps = file.handOvers ?? [];
  if (steps.length > MAX_HAND_OVERS) {
    throw damaged("The gateway lists more hand-overs than a file can have: tell an administrator.");
  }
  let holder = stanza.writer.userId;
  let since = stanza.written;
  for (const signed of steps) {
    const step = handOverIn(signed, stanza.capsule.origin);
    if (holder !== file.ownerId && step.from === holder && step.until >= since) {
      holder = step.to;
      since = step.until;
    }
  }
  return holder === file.ownerId;
}

/**
 * When the file last came to its owner's name without a new header, by its authority's word: out of
 * the bin, or from another owner. In milliseconds, and 0 if it never did.
 */
export function heldSince({ originId, ownerId, id, handOvers, restoration }: Listed): number {
  const last = handOvers?.at(-1);
  const step = last === undefined ? undefined : handOverIn(last, originId);
  const restored = restoration === undefined ? undefined : restorationIn(restoration, originId);
  return Math.max(
    step?.to === ownerId ? step.until.getTime() - HAND_OVER_TIME : 0,
    restored?.ownerId === ownerId && restored.id === id ? restored.time.getTime() : 0,
  );
}

function handOverIn(signed: string, origin: string) {
  return Statement.open("hand-over", fromBase64(signed))
    .from(origin)
    .read((input) => ({ from: input.text(), to: input.text(), until: input.time() }));
}

function restorationIn(signed: string, origin: string) {
  return Statement.open("restoration", fromBase64(signed))
    .from(origin)
    .read((input) => ({ ownerId: input.text(), id: input.text(), time: input.time() }));
}

function forged(file: Listed, cause: string): Fault {
  return damaged(
    `The file ${quote(file.name)} is forged, as its header ${cause}: tell an administrator.`,
  );
}
