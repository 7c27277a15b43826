import { beforeAll, expect, test } from "vitest";
import { Fault } from "../api/problem";
import { Boards } from "../device/boards";
import { AuthorityDouble } from "../engine/authority.double";
import { bind } from "./binding";
import { BoardSet } from "./board-set";
import { concat, fromBase64, toBase64, utf8 } from "./bytes";
import { KemKeyPair } from "./kem";
import { loadPairing } from "./pairing";
import { PayloadDigest, sealedLength, sealPayload } from "./payload";
import { device, inPieces, joined, open, pattern } from "./reading.double";
import { jointKey } from "./scheme";
import { sealHeader, verifyStanza } from "./stanza";
import { keys } from "./vectors.fixture";

beforeAll(loadPairing);

const authority = new AuthorityDouble();
const listed = { originId: authority.id, ownerId: keys.userId, name: "a", id: "0f", version: 1 };
const released = (stanza, { key }) => authority.shares(stanza, key.publicKey());
const opened = (file, as) =>
  open(keys, file, as, { organisation: authority.id, key: new KemKeyPair() }, released);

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
    signingKey: device(keys).signingKey,
    certificate: fromBase64(authority.certificate(device(keys))),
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
  expect(JSON.stringify(structuredClone(device(keys)))).toBe(
    `{"u":{},"signingKey":{},"kemKey":{},"id":"${device(keys).id}"}`,
  );
  expect(toBase64(device(keys).u.encode())).toBe(keys.u);
});
