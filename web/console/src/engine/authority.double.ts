import { verifyBoard } from "../crypto/board";
import { EMPTY, fromBase64, fromHex, randomBytes, toBase64, utf8 } from "../crypto/bytes";
import { encodeNumber, Encoder } from "../crypto/encoding";
import { derive } from "../crypto/file-key";
import { organisationIdOf, writeId } from "../crypto/ids";
import { KemKeyPair, keyHashOf, wrapSecret } from "../crypto/kem";
import { labelled } from "../crypto/labels";
import { SigningKey } from "../crypto/signing";
import { cases, keys } from "../crypto/vectors.fixture";

export const answersOf = (about) =>
  JSON.parse(cases.find((one) => one.kind === "boards" && one.about === about).input.answers)
    .answers;

const frozen = verifyBoard(fromBase64(answersOf("two roles")[0].home.board), keys.home);

function writeSpace(out, { id, name, editors, readers, archived, partners, ...keys }) {
  writeId(writeId(writeId(out, id).text(name), editors), readers).flag(archived);
  out.list(Object.entries(partners), (_, [at, roles]) => writeId(out, at).list(roles, writeId));
  out.fixed(keys.nameKeyHash).fixed(keys.editorKey);
}

/**
 * An authority with the roles and the pairing keys of the frozen vectors, so that their role key
 * opens its files. Its signing key and its master seeds are its own.
 */
export class AuthorityDouble {
  epoch = 5;
  generation = 1;
  /** The version of the boards that it signs. */
  format = 2;
  until = new Date(Date.parse(keys.now) + 60_000);
  recovery;
  partners = [];
  spaces = [];

  #key = SigningKey.generate();
  #masters = new Map();
  #pairs = new Map();

  constructor(name = "hospital") {
    this.name = name;
    this.id = organisationIdOf(this.#key.verifyingKey());
  }

  newGeneration() {
    this.epoch++;
    this.generation++;
  }

  certificate(device, user = "ada") {
    const fields = new Encoder().number(1).text(keys.userId).text(user);
    fields.optional(device.id, writeId).fixed(device.signingKey.verifyingKey());
    return this.#signed("device-certificate", fields);
  }

  /** The own board or, with a viewer, the view for that partner. */
  offer(viewer) {
    const currency = new Encoder().number(1).number(this.epoch).time(this.until);
    return {
      organisationId: this.id,
      board: this.#signed("board", this.#board(viewer)),
      currency: this.#signed("currency", currency),
    };
  }

  /** Those of today's public keys that have one of these hashes. */
  publicKeys(hashes) {
    const wanted = hashes.map((each) => Buffer.from(each, "base64").toString("hex"));
    return [this.releaseKey(), ...[...frozen.roles.keys()].map((role) => this.roleKey(role))]
      .map((pair) => pair.publicKey())
      .filter((key) => wanted.includes(keyHashOf(key)))
      .map(toBase64);
  }

  roleKey(role, generation = this.generation) {
    return this.#pairOf(this.#seed(role, generation));
  }

  releaseKey(generation = this.generation) {
    return this.#pairOf(this.#derived(generation, "release-seed"));
  }

  markKey() {
    return this.#derived(this.generation, "mark-key", utf8(keys.userId));
  }

  issuedMarkKey(deviceKey) {
    const info = labelled("issued-mark-key", encodeNumber(this.generation));
    const wrapped = toBase64(wrapSecret(deviceKey, info, this.markKey()));
    return { generation: this.generation, wrapped };
  }

  /** What an honest gateway gives a holder of the top role. */
  shares({ capsule, shares: { head, wrapped } }, deviceKey) {
    const { generation } = this;
    const written = Number(capsule.parts.find((part) => part.organisation === this.id).generation);
    const named = wrapped.a.find(({ organisation }) => organisation === this.id);
    const info = labelled("role-share", head, fromHex(this.id), fromHex(named.role));
    const a = this.roleKey(named.role, written).unwrap(info, named.wrapped);
    const b = this.releaseKey(written).unwrap(labelled("release-share", head), wrapped.b);
    const issued = labelled("issued-seed", fromHex(keys.role), encodeNumber(generation));
    const refreshed = () => wrapSecret(this.roleKey(named.role).publicKey(), info, a);
    return {
      role: keys.role,
      generation,
      seed: toBase64(wrapSecret(deviceKey, issued, this.#seed(keys.role))),
      path: this.pathTo(named.role),
      refreshed: written === generation ? undefined : toBase64(refreshed()),
      released: toBase64(wrapSecret(deviceKey, labelled("released-share", head), b)),
    };
  }

  pathTo(junior) {
    const [senior] = frozen.roles.get(junior).seniors;
    if (!senior) return [];
    return [...this.pathTo(senior), { junior, token: toBase64(this.#token(senior, junior)) }];
  }

  #board(viewer) {
    const out = new Encoder().number(this.format).text(this.name).optional(viewer, writeId);
    out.number(this.epoch).number(this.generation).bytes(frozen.yOverV).bytes(frozen.h);
    out.optional(this.recovery, (_, recipient) => out.text(recipient));
    this.#writeHash(out, this.releaseKey());
    out.list([...frozen.roles.values()], (_, { id, name, seniors, pk, ar }) => {
      writeId(out, id).flag(true).text(name).flag(false).list(seniors, writeId);
      this.#writeHash(out.bytes(pk).bytes(ar), this.roleKey(id));
      if (this.format > 1 && !viewer) seniors.forEach((one) => out.fixed(this.#token(one, id)));
    });
    out.list(this.partners, (_, { id, name }) => writeId(out, id).text(name).flag(true).flag(true));
    return this.format > 1 ? out.list(this.spaces, writeSpace) : out;
  }

  #writeHash(out, pair) {
    if (this.format > 1) out.fixed(fromHex(keyHashOf(pair.publicKey())));
  }

  #signed(label, fields) {
    const body = fields.finish();
    const out = new Encoder().fixed(this.#key.verifyingKey()).bytes(body);
    return toBase64(out.fixed(this.#key.sign(label, body)).finish());
  }

  #token(senior, junior) {
    const mask = derive(this.#seed(senior), EMPTY, labelled("edge-token", fromHex(junior)));
    return this.#seed(junior).map((byte, index) => byte ^ mask[index]);
  }

  #seed(role, generation = this.generation) {
    return this.#derived(generation, "role-seed", fromHex(role));
  }

  #derived(generation, label, ...fields) {
    if (!this.#masters.has(generation)) this.#masters.set(generation, randomBytes(32));
    return derive(this.#masters.get(generation), EMPTY, labelled(label, ...fields));
  }

  #pairOf(seed) {
    const name = toBase64(seed);
    if (!this.#pairs.has(name)) this.#pairs.set(name, new KemKeyPair(seed));
    return this.#pairs.get(name);
  }
}
