import { createHash } from "node:crypto";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { Fault } from "../api/problem";
import { fromBase64, toBase64 } from "../crypto/bytes";
import { randomId } from "../crypto/ids";
import { decodeG1, decodeG2, Gt } from "../crypto/pairing";
import { verifyStanza } from "../crypto/stanza";
import { keys } from "../crypto/vectors.fixture";

/**
 * A server on loopback for the user of the frozen vectors. It stores and opens files honestly, but
 * a test can change what it holds, and put a lie in the place of any route's answer.
 */
export class GatewayDouble {
  /** Each version as `{ file, header, payload }`, oldest first. */
  versions = [];
  /** By route, a function from the honest answer to the one that is sent. */
  lies = {};
  /** By route, what runs before the honest answer. Either may throw a `Fault` to refuse. */
  before = {};
  /** Each request's address, query and body. */
  requests = [];
  /** The routes that were called, in order. */
  heard = [];
  /** The public KEM key that the device has sent. */
  deviceKey;

  #authority;
  #device;
  #uploads = new Map();
  #staged = new Map();
  #server = createServer((request, response) => void this.#serve(request, response));
  #routes;

  constructor(authority, device) {
    this.#authority = authority;
    this.#device = device;
    this.#routes = [
      ["enrol", /^POST .*\/devices$/, ({ json }) => ({ keys: this.#issue(json().kemKey) })],
      ["kem key", /^PUT .*\/kem-key$/, ({ json }) => this.#issue(json().signed)],
      ["public keys", /\/kem-keys$/, ({ json }) => this.#publicKeys(json())],
      ["boards", /\/joint-keys(?:\/offers)?$/, () => this.#boards()],
      ["begin", /\/uploads$/, ({ json }) => this.#begin(json().name)],
      ["abort", /^DELETE /, () => ({})],
      ["part", /\/uploads\/(\w+)\/parts\//, ({ body }, id) => this.#receive(id, body)],
      ["commit", /\/uploads\/(\w+)\/commit$/, ({ json }, id) => this.#commit(id, json())],
      ["latest", /\/lookups\/latest$/, ({ id }) => ({ items: this.#listed(id).slice(-1) })],
      [
        "names",
        /\/lookups\/names$/,
        ({ json }) => ({ items: json().names.flatMap((name) => this.named(name) ?? []) }),
      ],
      ["versions", /\/files\/versions$/, ({ id }) => ({ items: this.#listed(id) })],
      ["header", /(\w+)\/versions\/(\d+)\/header$/, (_, ...at) => this.#at(...at).header],
      [
        "leaves",
        /(\w+)\/versions\/(\d+)\/leaves$/,
        ({ from }, ...at) => leavesOf(this.#at(...at).payload).subarray(32 * from),
      ],
      ["payload", /(\w+)\/versions\/(\d+)\/payload$/, (_, ...at) => this.#at(...at).payload],
      [
        "stage",
        /(\w+)\/rewrites\/\w+\/versions\/(\d+)$/,
        ({ json }, ...at) => this.#stage(json(), at),
      ],
      ["rewrite", /\/rewrites\/\w+$/, ({ json }) => this.#rewrite(json())],
      ["opens", /\/opens$/, ({ json }) => ({ results: this.#openAll(json()) })],
      ["whole", /\/uploads\/whole$/, ({ json }) => ({ results: this.#storeAll(json().files) })],
      ["fetch", /\/files\/fetches$/, ({ json }) => ({ versions: this.#fetch(json().versions) })],
    ];
  }

  /** Each as its name, a pattern for its method and path, and its honest answer. */
  addRoutes(routes) {
    this.#routes.unshift(...routes);
  }

  async start() {
    await new Promise((listening) => this.#server.listen(0, "127.0.0.1", listening));
    return `http://127.0.0.1:${this.#server.address().port}`;
  }

  stop() {
    this.#server.close().closeAllConnections();
  }

  named(name) {
    return this.versions.findLast(({ file }) => file.name === name)?.file;
  }

  async #serve(request, response) {
    const url = new URL(request.url, "http://127.0.0.1");
    const line = `${request.method} ${url.pathname}`;
    const [name, pattern, honest] = this.#routes.find((route) => route[1].test(line));
    const body = await buffer(request);
    const query = new URLSearchParams(request.headers["roleseal-query"]);
    const call = {
      body,
      json: () => JSON.parse(body),
      id: query.get("id"),
      from: Number(query.get("from")),
      query,
    };
    this.heard.push(name);
    this.requests.push(`${line} ${query} ${body}`);
    let answer;
    try {
      await this.before[name]?.(call);
      const truth = honest(call, ...pattern.exec(line).slice(1));
      answer = this.lies[name]?.(truth) ?? truth;
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      response.statusCode = 400;
      answer = { type: `urn:roleseal:problem:${error.kind}`, detail: error.message };
    }
    if (answer instanceof Readable) await pipeline(answer, response).catch(() => undefined);
    else response.end(answer instanceof Uint8Array ? answer : JSON.stringify(answer));
  }

  #issue(signedKey) {
    this.deviceKey = fromBase64(signedKey).slice(1, -64);
    return {
      deviceId: this.#device.id,
      certificate: this.#authority.certificate(this.#device),
      roleKeys: [{ membershipId: randomId(), roleId: keys.role, key: keys.roleKey }],
      markKey: this.#authority.issuedMarkKey(this.deviceKey),
    };
  }

  #boards() {
    const { id, partners } = this.#authority;
    return { home: this.#authority.offer(), partners: partners.map((one) => one.offer(id)) };
  }

  #publicKeys({ organisation, hashes }) {
    const sides = [this.#authority, ...this.#authority.partners];
    return { keys: sides.find(({ id }) => id === organisation).publicKeys(hashes) };
  }

  #openAll({ keys: [{ blindedKey }], stanzas }) {
    return stanzas.map((body) => this.#open(blindedKey, body));
  }

  #open(blindedKey, body) {
    if (!this.deviceKey) return { needsKemKey: true };
    const stanza = verifyStanza(fromBase64(body));
    const shares = this.#authority.shares(stanza, this.deviceKey);
    return { partial: { ...partialKey(stanza.capsule, blindedKey), shares } };
  }

  #listed(id) {
    return this.versions.map(({ file }) => file).filter((file) => file.id === id);
  }

  #at(id, version) {
    return this.versions.find(({ file }) => file.id === id && file.version === Number(version));
  }

  #begin(name) {
    const last = this.named(name);
    const slot = { fileId: last?.id ?? randomId(), version: (last?.version ?? 0) + 1 };
    const id = randomId();
    this.#uploads.set(id, { name, parts: [] });
    return { id, name, ...slot, partLength: 1 << 20, parts: 0 };
  }

  #receive(id, part) {
    return { parts: this.#uploads.get(id).parts.push(part) };
  }

  #commit(id, { fileId, version, header, mark }) {
    const { name, parts } = this.#uploads.get(id);
    const payload = Buffer.concat(parts);
    const size = payload.length - 16 - 16 * Math.ceil((payload.length - 16) / (65_536 + 16));
    const file = {
      id: fileId,
      name,
      originId: this.#authority.id,
      ownerId: keys.userId,
      version,
      size,
    };
    this.versions.push({ file, header: fromBase64(header), payload, mark });
    return file;
  }

  /** What a test runs before a commit is run for each of these. */
  #storeAll(files) {
    return files.map(({ name, payload, commit }) => {
      try {
        this.before.commit?.({ json: () => commit });
      } catch (error) {
        return { refusal: { type: `urn:roleseal:problem:${error.kind}`, detail: error.message } };
      }
      const { id } = this.#begin(name);
      this.#receive(id, fromBase64(payload));
      return { file: this.#commit(id, commit) };
    });
  }

  #fetch(versions) {
    return versions
      .map(({ fileId, version }) => this.#at(fileId, version))
      .map(({ header, payload }) => ({ header: toBase64(header), payload: toBase64(payload) }));
  }

  #stage({ header }, at) {
    this.#staged.set(this.#at(...at), fromBase64(header));
    return {};
  }

  #rewrite({ newName, move }) {
    let last;
    for (const [version, header] of this.#staged) {
      const moved = move && { id: move.fileId, name: move.fileId };
      last = { ...version.file, name: newName ?? version.file.name, ...moved };
      Object.assign(version, { header, file: last });
    }
    this.#staged.clear();
    return last;
  }
}

/** The gateway's half of Dec, for a holder of the top role. */
function partialKey(capsule, blindedKey) {
  const { c2, base, c3 } = capsule.parts.find((part) => part.organisation === capsule.origin);
  const product = [...c3]
    .filter(([role]) => role !== keys.role)
    .reduce((sum, [, element]) => sum.times(decodeG1(element)), decodeG1(base));
  const p = Gt.pair(product, decodeG2(fromBase64(blindedKey)));
  const q = Gt.pair(decodeG1(c2), decodeG2(fromBase64(keys.pub)));
  return { c1: toBase64(capsule.c1), p: toBase64(p.encode()), q: toBase64(q.encode()) };
}

/** The joined hashes of a payload's pieces. */
export function leavesOf(payload) {
  const leaves = [];
  for (let start = 0; start < payload.length; start += 1 << 20) {
    const hash = createHash("sha256").update("\0\0\0\x18roleseal/v1/payload-leaf");
    leaves.push(hash.update(payload.subarray(start, start + (1 << 20))).digest());
  }
  return Buffer.concat(leaves);
}
