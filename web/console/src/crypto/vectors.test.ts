import { beforeAll, describe, expect, test } from "vitest";
import { Fault } from "../api/problem";
import { Boards } from "../device/boards";
import { AuthorityDouble } from "../engine/authority.double";
import { releasedIn } from "../engine/released";
import { withoutArmor } from "./armor";
import { bind, checkBinding, ownersStanza } from "./binding";
import { BoardSet, checkNotRetired } from "./board-set";
import { concat, fromBase64, toBase64, toHex, utf8 } from "./bytes";
import { Decoder } from "./encoding";
import { parseFingerprint } from "./fingerprint";
import { readHeader, verifyHeader } from "./header";
import { DeviceIdentity } from "./identity";
import { agreementFingerprint, verifyIntroduction } from "./introduction";
import { KemKeyPair } from "./kem";
import { checkFileName, checkName, nameKey } from "./names";
import { decodeG1, decodeG2, g1, Gt, loadPairing, Scalar } from "./pairing";
import { openPayload, PayloadDigest, sealedLength, sealPayload } from "./payload";
import { Blinding, jointKey } from "./scheme";
import { SigningKey, verifySignature } from "./signing";
import { roleStanzasIn, sealHeader, unwrapFileKey, verifyStanza } from "./stanza";
import { inBlocks } from "./streams";
import { cases, keys } from "./vectors.fixture";

const u = () => Scalar.decode(fromBase64(keys.u));
const device = () => new DeviceIdentity(u(), new SigningKey(fromBase64(keys.signingKey)));
const pattern = (length) => Uint8Array.from({ length }, (_, index) => index % 251);

async function* whole(bytes) {
  yield bytes;
}

/** In pieces that fit no boundary of the formats. */
const inPieces = (bytes) => inBlocks(whole(bytes), 1021);

async function joined(chunks) {
  const all = [];
  for await (const chunk of chunks) all.push(chunk);
  return concat(...all);
}

function jointKeyOf({ answers, policy }) {
  let held = new BoardSet(keys.home);
  for (const answer of JSON.parse(answers).answers) held = held.updated(answer);
  const roles = {};
  for (const [id, role] of policy.split(" ").map((one) => one.split("/")))
    (roles[id] ??= []).push(role);
  const boards = held.forWriting(roles, new Date(keys.now));
  checkNotRetired(boards);
  return jointKey(boards);
}

/** Both halves of Dec, for a holder of the top role. */
function dec({ capsule }) {
  const { c2, base, c3 } = capsule.parts.find((part) => part.organisation === capsule.origin);
  const product = [...c3]
    .filter(([role]) => role !== keys.role)
    .reduce((sum, [, element]) => sum.times(decodeG1(element)), decodeG1(base));
  const blinding = new Blinding();
  const p = Gt.pair(product, blinding.blind(decodeG2(fromBase64(keys.roleKey))));
  const q = Gt.pair(decodeG1(c2), decodeG2(fromBase64(keys.pub)));
  return blinding.finish({ c1: Gt.decode(capsule.c1), p, q }, u());
}

async function open(bytes, listed, reader, shares = () => undefined) {
  const { header, payload } = await readHeader(withoutArmor(inPieces(bytes)));
  const stanza = listed ? ownersStanza(listed, header) : roleStanzasIn(header)[0];
  const key = unwrapFileKey(
    stanza,
    dec(stanza),
    releasedIn({ shares: shares(stanza, reader) }),
    reader,
  );
  await verifyHeader(header, key);
  if (listed) checkBinding(listed, stanza, key);
  const plaintext = await joined(openPayload(header, key, payload, stanza.binding?.payloadDigest));
  return { stanza, plaintext };
}

const READERS = {
  name: ({ text }) => checkName(text, "A role"),
  "file-name": ({ text }) => checkFileName(text),
  "name-key": ({ text }) => nameKey(text),
  approval: ({ text }) => toHex(device().approval(keys.home, keys.userId, parseFingerprint(text))),
  "device-id": () => device().id,
  number: ({ bytes }) => String(Decoder.whole(bytes, "case", (input) => input.number())),
  text: ({ bytes }) => Decoder.whole(bytes, "case", (input) => input.text()),
  scalar: ({ bytes }) => toHex(g1().pow(Scalar.decode(bytes)).encode()),
  G1: ({ bytes }) => toHex(decodeG1(bytes).pow(u()).encode()),
  G2: ({ bytes }) => toHex(decodeG2(bytes).pow(u()).encode()),
  GT: ({ bytes }) => toHex(Gt.decode(bytes).pow(u()).encode()),
  signature: ({ key, bytes }) => {
    verifySignature(fromBase64(key), bytes, "stanza");
    return "signed";
  },
  introduction: ({ bytes }) => {
    const { id, name, gateway } = verifyIntroduction(bytes);
    return `${name} ${gateway} ${agreementFingerprint(id, keys.home)}`;
  },
  digest: async ({ text }) => {
    const digest = new PayloadDigest();
    await joined(digest.over(inPieces(pattern(Number(text)))));
    return toHex(await digest.root());
  },
  boards: (input) =>
    jointKeyOf(input)
      .audiences.map(({ board, ar, base }) => `${board.epoch} ${ar.length} ${toHex(base.encode())}`)
      .join(" "),
  file: async ({ bytes, listed }) => {
    const { stanza, plaintext } = await open(bytes, listed && JSON.parse(listed));
    return `${stanza.writer.userName} ${toHex(stanza.capsuleId)} ${new TextDecoder().decode(plaintext)}`;
  },
};

beforeAll(loadPairing);

test.each(cases)("$kind: $about", async ({ kind, input, outcome }) => {
  const read = async () => READERS[kind]({ ...input, bytes: fromBase64(input.bytes ?? "") });
  if (outcome === "refused") await expect(read()).rejects.toBeInstanceOf(Fault);
  else expect(await read()).toBe(outcome);
});

describe("sealing", () => {
  const authority = new AuthorityDouble();
  const listed = { originId: authority.id, ownerId: keys.userId, name: "a", id: "0f", version: 1 };
  const released = (stanza, { key }) => authority.shares(stanza, key.publicKey());
  const opened = (file, as) =>
    open(file, as, { organisation: authority.id, key: new KemKeyPair() }, released);

  async function seal(plaintext) {
    const { key, payload } = await sealPayload(inPieces(plaintext));
    const digest = new PayloadDigest();
    const sealed = await joined(digest.over(payload));
    expect(sealed.length).toBe(sealedLength(plaintext.length));
    const boards = new BoardSet(authority.id)
      .updated({ home: authority.offer(), partners: [] })
      .forWriting({ [authority.id]: ["0000000000000003", "0000000000000001"] }, new Date(keys.now));
    const POST = async (_, { body }) => ({ data: { keys: authority.publicKeys(body.hashes) } });
    const sealer = {
      signingKey: device().signingKey,
      certificate: fromBase64(authority.certificate(device())),
      jointKey: jointKey(boards),
      shareKeys: await new Boards({ gateway: { POST } }, authority.id).shareKeys(boards),
    };
    return concat(sealHeader(sealer, key, bind(key, listed, await digest.root())), sealed);
  }

  test.each([0, 1, 65_535, 65_536, 65_537, 131_072, 3 << 20])(
    "%i bytes open again",
    async (size) => {
      const { plaintext } = await opened(await seal(pattern(size)), listed);
      expect(Buffer.compare(plaintext, pattern(size))).toBe(0);
    },
    60_000,
  );

  test("no field of a stanza can be changed", async () => {
    const { stanza } = await opened(await seal(utf8("")));
    for (let at = 0; at < stanza.body.length; at += 7) {
      const changed = stanza.body.with(at, stanza.body[at] ^ 1);
      expect(() => verifyStanza(changed), `byte ${at}`).toThrow(Fault);
    }
  }, 60_000);

  test("no secret shows when it is logged or posted", () => {
    expect(JSON.stringify(structuredClone(device()))).toBe(
      `{"u":{},"signingKey":{},"kemKey":{},"id":"${device().id}"}`,
    );
    expect(toBase64(device().u.encode())).toBe(keys.u);
  });
});
