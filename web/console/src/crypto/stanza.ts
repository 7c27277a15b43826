import { type Bytes, concat, EMPTY } from "./bytes";
import { type Capsule, readCapsule, writeCapsule } from "./capsule";
import { type Certificate, verifyCertificate } from "./certificate";
import { Decoder, Encoder } from "./encoding";
import { damaged } from "./failure";
import { derive, FileKey, WRAPPED_LENGTH } from "./file-key";
import { type Header, writeHeader } from "./header";
import { hash, HASH_LENGTH, labelled } from "./labels";
import type { Gt } from "./pairing";
import { type Place, readOwnName, readPlace, writePlace } from "./place";
import { recoveryStanzas } from "./recovery";
import { encapsulate, type JointKey, type Proof } from "./scheme";
import {
  encodeShares,
  newShares,
  openShares,
  type Reader,
  readShares,
  type ReleasedShares,
  type ShareKeys,
  type Shares,
  type WrappedShares,
} from "./shares";
import { SIGNATURE_LENGTH, type SigningKey, verifySignature } from "./signing";

const TYPE = "roleseal";
/** The format that is written. Format 1 is still read. */
const FORMAT = 2;

/** What ties the header of a stored file to its place and its content. */
export interface Binding {
  place: Place;
  payloadDigest: Bytes;
}

/** Makes a binding that signs the hash of its stanza's head. */
export type Binder = (head: Bytes) => Binding;

/** The fields that every wrapping of format 2 covers. */
interface Head {
  capsule: Capsule;
  written: Date;
  expires: Date | undefined;
  certificate: Bytes;
}

/** Every field of the stanza but the proof and the signature. */
interface Contents extends Head {
  /** Absent in format 1. The head is the hash of those fields. */
  shares: { head: Bytes; wrapped: WrappedShares } | undefined;
  wrappedKey: Bytes;
  /** Absent in a detached file. */
  binding: Binding | undefined;
}

/**
 * A stanza whose writer is certified by the origin that it names, and has signed it. Whether that
 * origin is to be trusted is for the holder to check, and the proof for the servers.
 */
export interface RoleStanza extends Contents {
  body: Bytes;
  capsuleId: Bytes;
  writer: Certificate;
}

/** All that makes headers for one policy, but the file itself. */
export interface Sealer {
  signingKey: SigningKey;
  certificate: Bytes;
  jointKey: JointKey;
  shareKeys: ShareKeys;
  recovery: string | undefined;
  expires: Date | undefined;
}

/** Throws if any byte is not as the writer made it. */
export function verifyStanza(body: Bytes): RoleStanza {
  return Decoder.whole(body, "file's header", (input) => {
    const contents = input.version(FORMAT) === 1 ? readFormat1(input) : readFormat2(input);
    const capsuleId = hash("capsule-id", input.readSoFar());
    const commitments = contents.capsule.parts.map(() => input.bytes());
    const proof = encodeProof({ commitments, response: input.bytes() });
    const writer = verifyCertificate(contents.certificate, contents.capsule.origin);
    verifySignature(writer.key, input.fixed(SIGNATURE_LENGTH), "stanza", capsuleId, proof);
    return { ...contents, body, capsuleId, writer };
  });
}

/** A detached file may have several, as age starts its plugin anew for each recipient. */
export function roleStanzasIn(header: Header): RoleStanza[] {
  const ours = header.stanzas.filter(({ args }) => args[0] === TYPE);
  if (ours.some(({ args }) => args.length > 1)) {
    throw damaged("The file's header is damaged: a roleseal stanza has no arguments.");
  }
  const stanzas = ours.map(({ body }) => verifyStanza(body));
  if (stanzas.length > 1 && stanzas.some((stanza) => stanza.binding)) {
    throw damaged("The file's header is damaged: a stored file has one roleseal stanza.");
  }
  // Or anyone could add roles, and have them shown under the first writer's name.
  if (
    new Set(stanzas.map(({ capsule, writer }) => `${capsule.origin}/${writer.userId}`)).size > 1
  ) {
    throw damaged("The file's header is damaged: its stanzas have different writers.");
  }
  return stanzas;
}

/** The stanza's own format says whether shares are needed, whatever the gateway has answered. */
export function unwrapFileKey(
  stanza: RoleStanza,
  k: Gt,
  released: ReleasedShares | undefined,
  reader: Reader,
): FileKey {
  const key = FileKey.unwrap(stanza.wrappedKey, wrappingKeyOf(stanza, k, released, reader));
  if (!key) {
    throw damaged(
      "The file's key does not open, so its header or the gateway's answer is damaged or forged: tell an administrator.",
    );
  }
  return key;
}

/** A whole header with a capsule of its own, and a stanza for the recovery key if there is one. */
export function sealHeader(
  sealer: Sealer,
  key: FileKey,
  binding: Binding | Binder | undefined,
  written = new Date(),
): Bytes {
  const { key: k, capsule, prove } = encapsulate(sealer.jointKey);
  const { expires, certificate } = sealer;
  const headFields = writeHead(new Encoder().number(FORMAT), {
    capsule,
    written,
    expires,
    certificate,
  });
  const head = hash("head", headFields.finish());
  const { shares, wrapped } = newShares(sealer.shareKeys, head);
  const contents = headFields
    .fixed(encodeShares(wrapped))
    .fixed(key.wrap(hybridWrappingKey(k, shares, head)))
    .optional(typeof binding === "function" ? binding(head) : binding, writeBinding)
    .finish();
  const capsuleId = hash("capsule-id", contents);
  const proof = encodeProof(prove(capsuleId));
  const signature = sealer.signingKey.sign("stanza", capsuleId, proof);
  const body = new Encoder().fixed(contents).fixed(proof).fixed(signature).finish();
  const recovery = sealer.recovery === undefined ? [] : recoveryStanzas(sealer.recovery, key);
  return writeHeader([{ args: [TYPE], body }, ...recovery], key);
}

function wrappingKeyOf(
  { capsule, shares }: RoleStanza,
  k: Gt,
  released: ReleasedShares | undefined,
  reader: Reader,
): Bytes {
  if (!shares) {
    return derive(k.encode(), EMPTY, labelled("wrapping-key", capsule.c1));
  } else if (!released) {
    throw damaged(
      "The gateway's answer lacks the shares of the file's key: tell an administrator.",
    );
  }
  return hybridWrappingKey(k, openShares(shares, released, reader), shares.head);
}

function hybridWrappingKey(k: Gt, { a, b }: Shares, head: Bytes): Bytes {
  return derive(concat(k.encode(), a, b), EMPTY, labelled("hybrid-wrapping-key", head));
}

function readFormat1(input: Decoder): Contents {
  return {
    capsule: readCapsule(input),
    written: input.time(),
    expires: input.optional(() => input.time()),
    shares: undefined,
    wrappedKey: input.fixed(WRAPPED_LENGTH),
    binding: input.optional(() => readBinding(input, readOwnName(input))),
    certificate: input.bytes(),
  };
}

function readFormat2(input: Decoder): Contents {
  const fields: Head = {
    capsule: readCapsule(input),
    written: input.time(),
    expires: input.optional(() => input.time()),
    certificate: input.bytes(),
  };
  const head = hash("head", input.readSoFar());
  return {
    ...fields,
    shares: { head, wrapped: readShares(input, fields.capsule) },
    wrappedKey: input.fixed(WRAPPED_LENGTH),
    binding: input.optional(() => readBinding(input, readPlace(input))),
  };
}

function readBinding(input: Decoder, place: Place): Binding {
  return { place, payloadDigest: input.fixed(HASH_LENGTH) };
}

function writeHead(out: Encoder, head: Head): Encoder {
  return writeCapsule(out, head.capsule)
    .time(head.written)
    .optional(head.expires, (_, expires) => out.time(expires))
    .bytes(head.certificate);
}

function writeBinding(out: Encoder, { place, payloadDigest }: Binding): void {
  writePlace(out, place).fixed(payloadDigest);
}

function encodeProof({ commitments, response }: Proof): Bytes {
  const out = new Encoder();
  commitments.forEach((commitment) => out.bytes(commitment));
  return out.bytes(response).finish();
}
