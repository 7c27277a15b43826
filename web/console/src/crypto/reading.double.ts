import { releasedIn } from "../engine/released";
import { withoutArmor } from "./armor";
import { checkBinding, ownersStanza } from "./binding";
import { concat, fromBase64 } from "./bytes";
import { readHeader, verifyHeader } from "./header";
import { DeviceIdentity } from "./identity";
import { decodeG1, decodeG2, Gt, Scalar } from "./pairing";
import { openPayload } from "./payload";
import { Blinding } from "./scheme";
import { SigningKey } from "./signing";
import { roleStanzasIn, unwrapFileKey } from "./stanza";
import { inBlocks } from "./streams";

// Reads files without a server, with the keys of a set of frozen vectors.

export const u = (keys) => Scalar.decode(fromBase64(keys.u));
export const device = (keys, kemKey) =>
  new DeviceIdentity(u(keys), new SigningKey(fromBase64(keys.signingKey)), kemKey);
export const pattern = (length) => Uint8Array.from({ length }, (_, index) => index % 251);

async function* whole(bytes) {
  yield bytes;
}

/** In pieces that fit no boundary of the formats. */
export const inPieces = (bytes) => inBlocks(whole(bytes), 1021);

export async function joined(chunks) {
  const all = [];
  for await (const chunk of chunks) all.push(chunk);
  return concat(...all);
}

/** Both halves of Dec, for a holder of the top role. */
function dec(keys, { capsule }) {
  const { c2, base, c3 } = capsule.parts.find((part) => part.organisation === capsule.origin);
  const product = [...c3]
    .filter(([role]) => role !== keys.role)
    .reduce((sum, [, element]) => sum.times(decodeG1(element)), decodeG1(base));
  const blinding = new Blinding();
  const p = Gt.pair(product, blinding.blind(decodeG2(fromBase64(keys.roleKey))));
  const q = Gt.pair(decodeG1(c2), decodeG2(fromBase64(keys.pub)));
  return blinding.finish({ c1: Gt.decode(capsule.c1), p, q }, u(keys));
}

export const keyOf = (keys, stanza, reader, shares) =>
  unwrapFileKey(stanza, dec(keys, stanza), releasedIn({ shares }), reader);

export async function open(keys, bytes, listed, reader, shares) {
  const { header, payload } = await readHeader(withoutArmor(inPieces(bytes)));
  const stanza = listed ? ownersStanza(listed, header) : roleStanzasIn(header)[0];
  const key = keyOf(keys, stanza, reader, shares(stanza, reader));
  await verifyHeader(header, key);
  if (listed) checkBinding(listed, stanza, key);
  const plaintext = await joined(openPayload(header, key, payload, stanza.binding?.payloadDigest));
  return { stanza, plaintext };
}
