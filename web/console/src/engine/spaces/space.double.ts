import { beforeEach, vi } from "vitest";
import { Fault } from "../../api/problem";
import { verifyBoard } from "../../crypto/board";
import { concat, fromBase64, randomBytes, toBase64, utf8 } from "../../crypto/bytes";
import { encodeEntry, parseEntry, signEntry } from "../../crypto/entry";
import { randomId } from "../../crypto/ids";
import { wrapSecret } from "../../crypto/kem";
import { labelled } from "../../crypto/labels";
import { NameKey } from "../../crypto/name-key";
import { PayloadDigest, sealPayload } from "../../crypto/payload";
import { firstPosition, nextPosition } from "../../crypto/position";
import { inPieces, joined } from "../../crypto/reading.double";
import { jointKey } from "../../crypto/scheme";
import { SigningKey } from "../../crypto/signing";
import { sealHeader } from "../../crypto/stanza";
import { authority, device, engine, gateway, NURSE, readAll } from "../rig.double";

// A test file that imports this gets a new space on the rig's servers for each test.

const SURGEON = "0000000000000002";
const PAGE = 3;

export const BY_NAME = { sort: "name", descending: false, offset: 0, limit: 100 };

/** One space, with the gateway's side of it. A test writes to it as a colleague or as a liar. */
export class SpaceDouble {
  id = randomId();
  originId = authority.id;
  right = "MANAGE";
  secret = randomBytes(32);
  names = new NameKey(this.secret);
  editorKey = SigningKey.generate();
  feed = randomId();
  /** Each entry's latest listing, by id, in the order of their changes. */
  listed = new Map();
  pending = [];

  #changes = 0;

  static async create(name = "study") {
    const space = new SpaceDouble();
    space.onBoard = {
      ...{ id: space.id, name, editors: SURGEON, readers: NURSE, archived: false, partners: {} },
      nameKeyHash: space.names.hash(),
      editorKey: space.editorKey.verifyingKey(),
    };
    authority.spaces = [...authority.spaces, space.onBoard].sort((a, b) => (a.id < b.id ? -1 : 1));
    authority.epoch++;
    space.sealed = {
      nameKey: await space.sealKey(space.secret, false),
      editorKey: await space.sealKey(space.editorKey.encode(), true),
    };
    return space;
  }

  get ref() {
    return { id: this.id, originId: this.originId };
  }

  async sealKey(secret, editorKey) {
    const place = { kind: "key", spaceId: this.id, editorKey };
    const file = await sealFile(secret, (payloadDigest) => ({ place, payloadDigest }));
    return toBase64(concat(file.header, file.payload));
  }

  sign(position, name, key = this.editorKey) {
    const attributes = { name, modified: 0, executable: false };
    return toBase64(encodeEntry(signEntry(key, this.names, position, attributes)));
  }

  /** Lists an entry as the latest change, with no check. */
  list(entry, words = {}) {
    const { id } = positionOf(entry);
    const size = gateway.named(id)?.size ?? 0;
    const changed = { change: ++this.#changes, changedBy: "bo", changed: new Date().toISOString() };
    this.listed.delete(id);
    this.listed.set(id, { entry, size, ...changed, recalled: false, purged: false, ...words });
    return id;
  }

  /** A colleague's new entry: a folder, or with a version a file. */
  add(name, parentId = this.id, version = 0) {
    return this.list(this.sign(firstPosition(this.id, parentId, version), name));
  }

  /** A colleague's next revision. With another key it is a forgery. */
  revise(id, name, changed = {}, key = this.editorKey) {
    return this.list(this.sign(nextPosition(this.at(id), changed), name, key));
  }

  at(id) {
    return positionOf(this.listed.get(id).entry);
  }

  serve() {
    const info = () => ({ ...this.ref, name: "a lie", right: this.right, archived: false });
    gateway.addRoutes([
      ["spaces", /\/gateway\/spaces$/, () => ({ spaces: [info()], unreachable: [] })],
      ["space keys", /\/spaces\/\w+\/keys$/, () => this.#keys()],
      ["name key", /\/name-key$/, () => ({ wrapped: this.issue(this.secret) })],
      ["feed", /^GET .*\/changes$/, ({ query }) => this.#feed(query)],
      ["change", /^POST .*\/changes$/, ({ json }) => this.#accept(json().entries)],
      ["purge", /\/bin\/(\w+)$/, (_, id) => this.#purge(id)],
      ["pending", /\/pending$/, () => ({ items: this.pending })],
    ]);
    const accept = (entry) => entry && this.#accept([entry]);
    gateway.before.commit = ({ json }) => accept(json().entry);
    gateway.before.rewrite = ({ json }) => accept(json().move?.entry);
    return this;
  }

  issue(secret) {
    const info = labelled("issued-name-key", utf8(this.id));
    return toBase64(wrapSecret(gateway.deviceKey, info, secret));
  }

  #keys() {
    const { nameKey, editorKey } = this.sealed;
    return { right: this.right, nameKey, editorKey: this.right === "READ" ? undefined : editorKey };
  }

  #feed(query) {
    const after = query.get("feed") === this.feed ? Number(query.get("after")) : 0;
    const later = [...this.listed].filter(([, { change }]) => change > after);
    const entries = later
      .slice(0, PAGE)
      .map(([id, listed]) => ({ ...listed, size: gateway.named(id)?.size ?? listed.size }));
    const through = entries.at(-1)?.change ?? after;
    return { feed: this.feed, entries, through, more: later.length > PAGE };
  }

  #accept(entries) {
    for (const { position, tag } of entries.map((one) => parseEntry(fromBase64(one)))) {
      const before = this.listed.has(position.id) ? this.at(position.id).revision : 0;
      const clashes = [...this.listed.values()]
        .map(({ entry }) => parseEntry(fromBase64(entry)))
        .filter((other) => other.position.id !== position.id && !other.position.removed)
        .some((other) => toBase64(other.tag) === toBase64(tag));
      if (position.revision !== before + 1 || (clashes && !position.removed)) {
        throw new Fault("conflict", "Refused by the gateway.");
      }
    }
    entries.forEach((entry) => this.list(entry, { changedBy: "ada" }));
    return { entries: [] };
  }

  #purge(id) {
    this.list(this.listed.get(id).entry, { purged: true });
    return {};
  }
}

const positionOf = (entry) => parseEntry(fromBase64(entry)).position;

/** What the rig's device could seal with, under any name that its authority certifies. */
export function sealer(user) {
  const home = verifyBoard(fromBase64(authority.offer().board), authority.id);
  const key = authority.roleKey(NURSE).publicKey();
  return {
    signingKey: device.signingKey,
    certificate: fromBase64(authority.certificate(device, user)),
    jointKey: jointKey({ home, named: [{ board: home, roles: [NURSE] }] }),
    shareKeys: {
      roles: [{ organisation: authority.id, role: NURSE, key }],
      release: authority.releaseKey().publicKey(),
    },
  };
}

/** A file for the space's readers, with the binding that is made for its payload's digest. */
export async function sealFile(content, bindingFor, user) {
  const { key, payload: chunks } = await sealPayload(inPieces(content));
  const digest = new PayloadDigest();
  const payload = await joined(digest.over(chunks));
  return { header: sealHeader(sealer(user), key, bindingFor(await digest.root())), payload };
}

export let space;

beforeEach(async () => {
  space = (await SpaceDouble.create()).serve();
});

export function store(writes, folderId = space.id) {
  return engine.spaces.store(0, space.ref, folderId, writes, vi.fn(), vi.fn());
}

/** Stores a file, or the version after the one of `replaces`, and gives its item. */
export async function write(name, content = name, replaces = undefined) {
  const { failed } = await store([{ name, file: new File([content], "x"), replaces }]);
  if (failed[0]) throw new Fault(failed[0].kind, failed[0].why);
  return replaces ? (await engine.spaces.item(space.ref, replaces.id)).item : find(name);
}

export const find = async (path) => (await engine.spaces.find(space.ref, space.id, [path]))[0];

export async function read({ id }, version) {
  await engine.spaces.openFile(0, space.ref, id, version);
  return (await readAll()).toString();
}

/** The names in a folder, after the feed was followed. */
export async function namesIn(folderId = space.id, view = {}) {
  await engine.spaces.refresh(space.ref);
  const { items } = await engine.spaces.children(space.ref, folderId, { ...BY_NAME, ...view });
  return items.map(({ name }) => name);
}

export const inBin = async () =>
  (await engine.spaces.bin(space.ref, BY_NAME)).items.map(({ path }) => path);

export const setAside = () => engine.spaces.setAside(space.ref);
