import { createHash } from "node:crypto";
import {
  Decrypter,
  generateHybridIdentity,
  generateX25519Identity,
  identityToRecipient,
} from "age-encryption";
import { describe, expect, test } from "vitest";
import { concat, fromBase64, randomBytes, toBase64, utf8 } from "../crypto/bytes";
import { Decoder } from "../crypto/encoding";
import { derive, FileKey, unseal } from "../crypto/file-key";
import { parseHeader, writeHeader } from "../crypto/header";
import { KemKeyPair, wrapSecret } from "../crypto/kem";
import { hash, labelled } from "../crypto/labels";
import { roleStanzasIn, verifyStanza } from "../crypto/stanza";
import { keys } from "../crypto/vectors.fixture";
import { AuthorityDouble } from "./authority.double";
import {
  authority,
  device,
  engine,
  gateway,
  get,
  narrow,
  NURSE,
  put,
  refused,
  wide,
} from "./rig.double";

const stanzaOf = async ({ header }) => roleStanzasIn(await parseHeader(header))[0];
const times = (route) => gateway.heard.filter((name) => name === route).length;

function lieAboutShares(change) {
  gateway.lies.opens = ({ results: [{ partial }] }) => ({
    results: [{ partial: { ...partial, shares: change(partial.shares) } }],
  });
}

/** A partner that offers its nurses, and access for them and for the own top role. */
function addPartner() {
  const partner = new AuthorityDouble("institute");
  authority.partners = [partner];
  return { partner, shared: { policy: { ...narrow.policy, [partner.id]: [NURSE] } } };
}

describe("an honest gateway", () => {
  test("gets format 2, which opens in one request down a path of tokens", async () => {
    const version = await put("a", "scan", wide);
    expect((await stanzaOf(version)).body[0]).toBe(2);
    expect(authority.pathTo(NURSE).length).toBeGreaterThan(1);
    gateway.heard = [];
    expect(await get(version.file, "this version")).toBe("scan");
    expect(gateway.heard.filter((name) => /opens|boards|keys|kem/.test(name))).toEqual(["opens"]);
  });

  test("is asked for each public key once in a generation", async () => {
    await put("a");
    await put("b");
    expect(times("public keys")).toBe(1);
    authority.newGeneration();
    expect(await get((await put("c")).file)).toBe("c");
    expect(times("public keys")).toBe(2);
  });

  test("opens an earlier generation's file with a refreshed share", async () => {
    const { file } = await put("a", "old", wide);
    authority.newGeneration();
    expect(await get(file)).toBe("old");
    lieAboutShares((shares) => ({ ...shares, refreshed: undefined }));
    await refused(get(file), "A share");
  });

  test("gets one share for each named role of each organisation", async () => {
    const { partner, shared } = addPartner();
    const { head, wrapped } = (await stanzaOf(await put("a", "a", shared))).shares;
    const opened = [
      [authority, keys.role],
      [partner, NURSE],
    ].map(([side, role]) => {
      const info = labelled(
        "role-share",
        head,
        ...[side.id, role].map((id) => Buffer.from(id, "hex")),
      );
      return side.roleKey(role).unwrap(info, wrapped.a.find((one) => one.role === role).wrapped);
    });
    expect(opened[0]).toHaveLength(32);
    expect(opened[1]).toEqual(opened[0]);
  });

  test("gets a mark under the user's mark key", async () => {
    const { file, mark } = await put("a", "scan");
    const [salt, sealed] = Decoder.whole(fromBase64(mark), "mark", (input) => {
      input.version(1);
      return [input.fixed(24), input.bytes()];
    });
    const place = labelled("sealed-secret", utf8(`${file.id}/1/a`));
    expect(Buffer.from(unseal(derive(authority.markKey(), salt, place), sealed))).toEqual(
      createHash("sha256").update("scan").digest(),
    );
  });

  test.each([
    ["hybrid", generateHybridIdentity, "mlkem768x25519"],
    ["classical", generateX25519Identity, "X25519"],
  ])("gets a file that a %s recovery key opens with age alone", async (_, generate, type) => {
    const identity = await generate();
    authority.recovery = await identityToRecipient(identity);
    const { header, payload } = await put("a", "1,2,3");
    const { stanzas } = await parseHeader(header);
    expect(stanzas.map(({ args }) => args[0])).toEqual(["roleseal", type]);
    const decrypter = new Decrypter();
    decrypter.addIdentity(identity);
    expect(await decrypter.decrypt(concat(header, payload), "text")).toBe("1,2,3");
  });

  test("that has lost the device's key gets it again", async () => {
    const { file } = await put("a");
    gateway.deviceKey = undefined;
    expect(await get(file)).toBe("a");
    expect([times("kem key"), times("opens")]).toEqual([1, 2]);
  });
});

describe("moved shares", () => {
  test("another file's released or refreshed share opens nothing", async () => {
    const [other, { file }] = [await put("other"), await put("a")];
    authority.newGeneration();
    const theirs = authority.shares(await stanzaOf(other), gateway.deviceKey);
    for (const field of ["released", "refreshed"]) {
      lieAboutShares((shares) => ({ ...shares, [field]: theirs[field] }));
      await refused(get(file), "A share");
    }
  });

  test("a share that a writer copies under their own policy and signature does not unwrap", async () => {
    const [secret, own] = [await stanzaOf(await put("secret")), await stanzaOf(await put("own"))];
    const body = Buffer.from(own.body);
    body.set(secret.shares.wrapped.a[0].wrapped, body.indexOf(own.shares.wrapped.a[0].wrapped));
    const signed = body.length - 64;
    const proof = signed - (1 + 48) - (1 + 32);
    const capsuleId = hash("capsule-id", body.subarray(0, proof));
    body.set(device.signingKey.sign("stanza", capsuleId, body.subarray(proof, signed)), signed);
    expect(verifyStanza(new Uint8Array(body)).writer.userId).toBe(keys.userId);

    const version = gateway.versions.at(-1);
    version.header = writeHeader([{ args: ["roleseal"], body }], new FileKey(randomBytes(16)));
    await refused(get(version.file), "A share");
  });

  test("a share that the gateway makes up gives no key", async () => {
    const version = await put("a");
    const info = labelled("released-share", (await stanzaOf(version)).shares.head);
    const released = toBase64(wrapSecret(gateway.deviceKey, info, randomBytes(32)));
    lieAboutShares((shares) => ({ ...shares, released }));
    await refused(get(version.file), "key does not open");
  });

  test.each([
    ["no shares", () => undefined, "lacks the shares"],
    ["another role's name on the seed", (s) => ({ ...s, role: NURSE }), "not issued"],
    ["another generation's", (s) => ({ ...s, generation: 2 }), "not issued"],
    ["a path that ends early", (s) => ({ ...s, path: s.path.slice(0, -1) }), "A share"],
    ["a path that skips an edge", (s) => ({ ...s, path: s.path.slice(1) }), "A share"],
    ["a share that is cut", (s) => ({ ...s, released: s.released.slice(4) }), "A share"],
    ["a short token", (s) => ({ ...s, path: [{ junior: NURSE, token: "AA==" }] }), "malformed"],
    ["a role that is no id", (s) => ({ ...s, role: "nurse" }), "malformed"],
    ["half a generation", (s) => ({ ...s, generation: 0.5 }), "malformed"],
  ])("an answer with %s is refused", async (_, change, words) => {
    const { file } = await put("a", "a", wide);
    lieAboutShares(change);
    await refused(get(file), words);
  });

  test("an answer for another device's key is refused", async () => {
    const { file } = await put("a");
    gateway.deviceKey = new KemKeyPair().publicKey();
    await refused(get(file), "not issued to this device");
  });

  test("a gateway that never has the device's key is given up", async () => {
    const { file } = await put("a");
    gateway.lies.opens = () => ({ results: [{ needsKemKey: true }] });
    await refused(get(file), "not yet had this browser's key", "unreachable");
    expect(times("kem key")).toBe(1);
  });
});

describe("substituted public keys", () => {
  const own = () => toBase64(new KemKeyPair().publicKey());

  test.each([
    ["its own release key", ({ keys: [, role] }) => ({ keys: [own(), role] })],
    ["its own key for a role", ({ keys: [release] }) => ({ keys: [release, own()] })],
    ["none", () => ({ keys: [] })],
  ])("nothing is sent to a gateway that gives %s, and the lie is not kept", async (_, lie) => {
    gateway.lies["public keys"] = lie;
    await refused(put("a"), "may be forgery");
    expect(gateway.heard).not.toContain("begin");
    gateway.lies = {};
    expect(await get((await put("a")).file)).toBe("a");
  });
});

describe("boards of release 1", () => {
  test("nothing is stored or shared under the own", async () => {
    const { file } = await put("a");
    Object.assign(authority, { format: 1, epoch: 6 });
    gateway.heard = [];
    await refused(put("b"), "'hospital' is from Roleseal release 1", "not-allowed");
    await refused(engine.share(file, wide), "release 1", "not-allowed");
    expect(gateway.heard.filter((name) => /begin|stage/.test(name))).toEqual([]);
    expect(await get(file), "reading needs no board").toBe("a");
  });

  test("one from before the upgrade does not come back", async () => {
    authority.format = 1;
    const before = { home: authority.offer(), partners: [] };
    authority.format = 2;
    authority.newGeneration();
    await put("a");
    gateway.lies.boards = () => before;
    await refused(put("b"), "older board");
  });

  test("a partner's is refused by name, until that partner has upgraded", async () => {
    const { partner, shared } = addPartner();
    partner.format = 1;
    const words = "'institute' runs Roleseal release 1";
    await refused(put("a", "a", shared), words, "not-allowed");
    expect(gateway.heard).not.toContain("begin");
    expect(await engine.choices()).toMatchObject({
      partners: [],
      unavailable: [{ name: "institute", why: expect.stringContaining(words) }],
    });

    partner.format = 2;
    partner.newGeneration();
    expect((await engine.choices()).partners).toMatchObject([{ name: "institute" }]);
  });
});
