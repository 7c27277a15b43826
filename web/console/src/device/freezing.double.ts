import { generateX25519Identity, identityToRecipient } from "age-encryption";
import { clear, entries } from "idb-keyval";
import { vi } from "vitest";
import { toBase64 } from "../crypto/bytes";
import { Encoder } from "../crypto/encoding";
import { randomId } from "../crypto/ids";
import { SigningKey } from "../crypto/signing";
import { keys } from "../crypto/vectors.fixture";
import { answersOf } from "../engine/authority.double";
import { SeenRevisions } from "../engine/spaces/seen-revisions";
import { Boards } from "./boards";
import { setNameKey } from "./conceal";
import { Device } from "./device";
import { authority, frozenForm, gatewayWith } from "./frozen.double";
import { pinnedIntroduction } from "./pins";
import { noteReplaced, noteVersion } from "./last-seen";

/** As the authority would give it. Records that were frozen under it need it to stay the same. */
const NAME_KEY = new Uint8Array(32).fill(7);

/** Has today's console write one record of each kind, and gives a release's `browser.json`. */
export async function freeze(store) {
  const time = keys.now;
  const account = { home: keys.home, organisation: "hospital", userId: keys.userId };
  const address = "https://files.example.org";
  const name = { originId: keys.home, ownerId: keys.userId, name: "trial.csv" };
  const file = { ...name, id: randomId(), version: 3 };
  const [boards, earlierBoards] = answersOf("an earlier epoch");

  setNameKey(NAME_KEY);
  await clear(store);
  vi.setSystemTime(time);
  const deviceId = await enrolWithExportableKey(account);
  await new Boards({ gateway: gatewayWith(boards) }, keys.home).own();
  await pinnedIntroduction(address, await newIntroduction(address));
  await noteReplaced({ ...file, version: 2 }, new Date(time));
  await noteVersion(file, new Date(time));
  const entry = { space: { originId: keys.home, id: randomId() }, id: randomId(), revision: 2 };
  const revisions = await SeenRevisions.of(entry.space);
  revisions.note(entry.id, entry.revision, "its encoding");
  await revisions.save();
  vi.useRealTimers();

  const records = await frozenForm(Object.fromEntries(await entries(store)));
  return { time, account, deviceId, address, file, entry, earlierBoards, records };
}

/** A browser's own key cannot be put in a file. */
async function enrolWithExportableKey(account) {
  const generate = crypto.subtle.generateKey.bind(crypto.subtle);
  const spy = vi
    .spyOn(crypto.subtle, "generateKey")
    .mockImplementation((algorithm, _, uses) => generate(algorithm, true, uses));
  try {
    return (await new Device({ authority }, account).status()).id;
  } finally {
    spy.mockRestore();
  }
}

async function newIntroduction(gateway) {
  const key = SigningKey.generate();
  const recipient = await identityToRecipient(await generateX25519Identity());
  const body = new Encoder().number(1).text("hospital").text(gateway).text(recipient).finish();
  const signature = key.sign("introduction", body);
  return toBase64(new Encoder().fixed(key.verifyingKey()).bytes(body).fixed(signature).finish());
}
