import { beforeAll, describe, expect, test } from "vitest";
import { Fault } from "../api/problem";
import { Boards } from "../device/boards";
import { releasedIn } from "../engine/released";
import { BoardSet, checkNotRetired } from "./board-set";
import { EMPTY, fromBase64, fromHex, toHex, utf8 } from "./bytes";
import { Decoder } from "./encoding";
import { damaged } from "./failure";
import { derive, unseal } from "./file-key";
import { parseFingerprint } from "./fingerprint";
import { agreementFingerprint, verifyIntroduction } from "./introduction";
import { KemKeyPair, keyHashOf } from "./kem";
import { labelled } from "./labels";
import { openMarkKey } from "./marks";
import { checkFileName, checkName, nameKey } from "./names";
import { decodeG1, decodeG2, g1, Gt, loadPairing, Scalar } from "./pairing";
import { PayloadDigest } from "./payload";
import { device, inPieces, joined, open, pattern, u } from "./reading.double";
import { jointKey } from "./scheme";
import { seedAtEnd } from "./shares";
import { verifySignature } from "./signing";
import { SPACE_READERS } from "./space-vectors.double";
import { format1, format2 } from "./vectors.fixture";

const kemKey = ({ kemSeed }) => new KemKeyPair(kemSeed && fromBase64(kemSeed));
const hashOf = (pair) => keyHashOf(pair.publicKey());

function boardsOf({ home, now, answers, policy }) {
  let held = new BoardSet(home);
  for (const answer of JSON.parse(answers).answers) held = held.updated(answer);
  const roles = {};
  for (const [id, role] of policy.split(" ").map((one) => one.split("/")))
    (roles[id] ??= []).push(role);
  const boards = held.forWriting(roles, new Date(now));
  checkNotRetired(boards);
  return boards;
}

/** The console holds no master seed, so this shows only that it derives and hashes as Java does. */
function fromMasterSeed({ bytes, senior, junior }) {
  const seedOf = (role) => derive(bytes, EMPTY, labelled("role-seed", fromHex(role)));
  const mask = derive(seedOf(senior), EMPTY, labelled("edge-token", fromHex(junior)));
  const token = seedOf(junior).map((byte, index) => byte ^ mask[index]);
  const release = new KemKeyPair(derive(bytes, EMPTY, labelled("release-seed")));
  return `${hashOf(new KemKeyPair(seedOf(junior)))} ${toHex(token)} ${hashOf(release)}`;
}

/** The console only writes marks, so this reads one with the key that it would write under. */
function contentIn(input) {
  const key = openMarkKey(Number(input.generation), input.bytes, kemKey(input));
  const { id, version, name } = JSON.parse(input.listed);
  const place = labelled("sealed-secret", utf8(`${id}/${version}/${name}`));
  const content = Decoder.whole(fromBase64(input.mark), "mark", (mark) => {
    mark.version(1);
    return unseal(derive(key, mark.fixed(24), place), mark.bytes());
  });
  if (!content) throw damaged("The mark does not open.");
  return toHex(content);
}

const READERS = {
  ...SPACE_READERS,
  name: ({ text }) => checkName(text, "A role"),
  "file-name": ({ text }) => checkFileName(text),
  "name-key": ({ text }) => nameKey(text),
  approval: (input) =>
    toHex(device(input).approval(input.home, input.userId, parseFingerprint(input.text))),
  "device-id": (input) => device(input).id,
  number: ({ bytes }) => String(Decoder.whole(bytes, "case", (input) => input.number())),
  text: ({ bytes }) => Decoder.whole(bytes, "case", (input) => input.text()),
  scalar: ({ bytes }) => toHex(g1().pow(Scalar.decode(bytes)).encode()),
  G1: (input) => toHex(decodeG1(input.bytes).pow(u(input)).encode()),
  G2: (input) => toHex(decodeG2(input.bytes).pow(u(input)).encode()),
  GT: (input) => toHex(Gt.decode(input.bytes).pow(u(input)).encode()),
  signature: ({ key, bytes }) => {
    verifySignature(fromBase64(key), bytes, "stanza");
    return "signed";
  },
  introduction: ({ bytes, home }) => {
    const { id, name, gateway } = verifyIntroduction(bytes);
    return `${name} ${gateway} ${agreementFingerprint(id, home)}`;
  },
  digest: async ({ text }) => {
    const digest = new PayloadDigest();
    await joined(digest.over(inPieces(pattern(Number(text)))));
    return toHex(await digest.root());
  },
  boards: (input) =>
    jointKey(boardsOf(input))
      .audiences.map(({ board, ar, base }) => `${board.epoch} ${ar.length} ${toHex(base.encode())}`)
      .join(" "),
  "kem-key": ({ bytes }) => hashOf(new KemKeyPair(bytes)),
  "device-kem-key": (input) =>
    toHex(device(input, new KemKeyPair(input.bytes)).signedKemKey(input.home, input.userId)),
  "master-seed": fromMasterSeed,
  "role-seed": (input) =>
    hashOf(seedAtEnd(releasedIn({ shares: JSON.parse(input.shares) }), kemKey(input)).keyPair()),
  mark: contentIn,
  sealing: async (input) => {
    const POST = async () => ({ data: { keys: input.kemKeys.split(" ").filter(Boolean) } });
    const { roles, release } = await new Boards({ gateway: { POST } }, input.home).shareKeys(
      boardsOf(input),
    );
    return [...roles.map(({ key }) => key), release].map(keyHashOf).join(" ");
  },
  file: async (input) => {
    const [listed, shares] = [input.listed, input.shares].map((json) => json && JSON.parse(json));
    const reader = { organisation: input.home, key: kemKey(input) };
    const { stanza, plaintext } = await open(input, input.bytes, listed, reader, () => shares);
    return `${stanza.writer.userName} ${toHex(stanza.capsuleId)} ${new TextDecoder().decode(plaintext)}`;
  },
};

beforeAll(loadPairing);

describe.each([
  ["format 1", format1],
  ["format 2", format2],
])("%s", (_, { keys, cases }) => {
  test.each(cases)("$kind: $about", async ({ kind, input, outcome }) => {
    const read = async () =>
      READERS[kind]({ ...keys, ...input, bytes: fromBase64(input.bytes ?? "") });
    if (outcome === "refused") await expect(read()).rejects.toBeInstanceOf(Fault);
    else expect(await read()).toBe(outcome);
  });
});
