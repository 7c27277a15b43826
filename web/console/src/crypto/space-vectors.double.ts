import { BoardSet } from "./board-set";
import { fromBase64, toHex } from "./bytes";
import { encodeEntry, parseEntry, verifyEntry } from "./entry";
import { checkEntryName, fold } from "./entry-names";
import { damaged } from "./failure";
import { readHeader, verifyHeader } from "./header";
import { KemKeyPair } from "./kem";
import { NameKey } from "./name-key";
import { openPayload } from "./payload";
import { inPieces, joined, keyOf } from "./reading.double";
import { editorKeyIn, nameKeyIn, parseSealedKey } from "./sealed-key";
import { placedStanza } from "./space-version";

// What the console makes of the vectors about spaces. Java's SpaceVectorCheck is its twin.

const kemKey = ({ kemSeed }) => new KemKeyPair(fromBase64(kemSeed));
const nameKey = (input) => new NameKey(fromBase64(input.nameKey));

function fileKey(input, stanza) {
  const reader = { organisation: input.home, key: kemKey(input) };
  return keyOf(input, stanza, reader, JSON.parse(input.shares));
}

function entry(input) {
  const read = verifyEntry(parseEntry(input.bytes), input.spaceId, fromBase64(input.editorKey));
  if (toHex(encodeEntry(read)) !== toHex(input.bytes)) throw new Error("It encodes otherwise.");
  const { id, parentId, folder, removed, revision, version } = read.position;
  const { modified, executable, name } = nameKey(input).attributesOf(read);
  return [id, parentId, folder, removed, revision, version, modified, executable, name].join(" ");
}

function space({ home, answers, spaceId, now }) {
  const held = JSON.parse(answers).answers.reduce(
    (all, one) => all.updated(one),
    new BoardSet(home),
  );
  const { space, named } = held.forSpace(spaceId, new Date(now));
  const roles = named.flatMap(({ board, roles }) =>
    roles.map((id) => `${board.organisation}/${id}`),
  );
  const { name, archived, nameKeyHash, editorKey } = space;
  return [name, archived, toHex(nameKeyHash), toHex(editorKey), ...roles.sort()].join(" ");
}

async function version(input) {
  const { header, payload } = await readHeader(inPieces(input.bytes));
  const slot = { spaceId: input.spaceId, entryId: input.entryId, version: Number(input.version) };
  const { stanza, author } = placedStanza(header, input.origin, slot, fromBase64(input.editorKey));
  const key = fileKey(input, stanza);
  await verifyHeader(header, key);
  const plaintext = await joined(openPayload(header, key, payload, stanza.binding.payloadDigest));
  return [author.userName, stanza.writer.userName, new TextDecoder().decode(plaintext)].join(" ");
}

async function sealedKey(input) {
  const sealed = await parseSealedKey(input.bytes, input.origin, input.spaceId, input.text);
  const key = fileKey(input, sealed.stanza);
  const listed = { nameKeyHash: nameKey(input).hash(), editorKey: fromBase64(input.editorKey) };
  return toHex(
    input.text === "editor key"
      ? (await editorKeyIn(sealed, key, listed)).verifyingKey()
      : (await nameKeyIn(sealed, key, listed)).hash(),
  );
}

export const SPACE_READERS = {
  "entry-name": ({ text }) => checkEntryName(text),
  folding: ({ text }) => fold(text),
  tag: (input) => toHex(nameKey(input).tag(input.parentId, input.text)),
  "issued-name-key": (input) => {
    const key = NameKey.open(kemKey(input), input.spaceId, input.bytes);
    if (!key) throw damaged("The key does not open.");
    return toHex(key.hash());
  },
  entry,
  space,
  "space-version": version,
  "space-key": sealedKey,
};
