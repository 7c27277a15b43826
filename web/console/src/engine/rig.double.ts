import "fake-indexeddb/auto";
import { clear, createStore, set } from "idb-keyval";
import { afterEach, beforeAll, beforeEach, expect, vi } from "vitest";
import { Fault } from "../api/problem";
import { fromBase64, randomBytes } from "../crypto/bytes";
import { DeviceIdentity } from "../crypto/identity";
import { loadPairing, Scalar } from "../crypto/pairing";
import { SigningKey } from "../crypto/signing";
import { keys } from "../crypto/vectors.fixture";
import { deviceRecordOf } from "../device/account";
import { setNameKey } from "../device/conceal";
import { lock } from "../device/vault";
import { AuthorityDouble } from "./authority.double";
import { Engine } from "./engine";
import { GatewayDouble } from "./gateway.double";

// A test file that imports this gets a new engine with its own servers for each test.

vi.setConfig({ testTimeout: 60_000 });

export const NURSE = "0000000000000003";
const store = createStore("roleseal", "records");

export let authority;
export let gateway;
export let engine;
export let device;
/** Starts a new engine, which has only what the browser stores. */
export let reload;
/** Access for the top role alone, and for a junior role too. */
export let narrow;
export let wide;

beforeAll(async () => {
  vi.stubGlobal("navigator", { userAgent: "", locks: { request: (_, work) => work() } });
  vi.setSystemTime(keys.now);
  setNameKey(randomBytes(32));
  await loadPairing();
});

beforeEach(async () => {
  authority = new AuthorityDouble();
  narrow = { policy: { [authority.id]: [keys.role] }, expires: undefined };
  wide = { policy: { [authority.id]: [NURSE] }, expires: undefined };
  device = new DeviceIdentity(
    Scalar.decode(fromBase64(keys.u)),
    new SigningKey(fromBase64(keys.signingKey)),
  );
  const account = { home: authority.id, organisation: authority.name, userId: keys.userId };
  const record = deviceRecordOf(account);
  await clear(store);
  await set(record, { id: device.id, name: "a", ...(await lock(device, record)) }, store);
  gateway = new GatewayDouble(authority, device);
  const address = await gateway.start();
  reload = () =>
    (engine = new Engine({ authority: address, gateway: address }, account, async () => "token"));
  reload();
});

afterEach(() => gateway.stop());

export async function put(name, content = name, access = narrow) {
  const items = [{ name, file: new File([content], name), replaces: gateway.named(name) }];
  const { failed } = await engine.store(0, items, access, vi.fn(), vi.fn());
  if (failed[0]) throw new Fault(failed[0].kind, failed[0].why);
  return gateway.versions.at(-1);
}

export async function get(file, wanted = "latest") {
  await engine.open(0, file, wanted);
  return (await readAll()).toString();
}

/** What job 0 has opened. */
export async function readAll() {
  const blocks = [];
  for (let block; (block = await engine.read(0));) blocks.push(block);
  return Buffer.concat(blocks);
}

export const refused = (work, words = "", kind = "damaged") =>
  expect(work).rejects.toMatchObject({ kind, message: expect.stringContaining(words) });
