import "fake-indexeddb/auto";
import { clear, createStore, get, set } from "idb-keyval";
import { beforeAll, beforeEach, expect, test, vi } from "vitest";
import { Fault } from "../api/problem";
import { randomBytes } from "../crypto/bytes";
import { loadPairing } from "../crypto/pairing";
import { cases, keys } from "../crypto/vectors.fixture";
import { Boards } from "./boards";
import { browserName } from "./browser-name";
import { setNameKey } from "./conceal";
import { Device } from "./device";
import { pinnedIntroduction } from "./pins";
import { adoptPlainRecords, readSeen } from "./seen";

const store = createStore("roleseal", "records");
const ada = { home: keys.home, organisation: "hospital", userId: keys.userId };
const inputOf = (kind, about) =>
  cases.find((one) => one.kind === kind && one.about === about).input;

/** An authority at which every device stays pending, unless the test answers otherwise. */
function authority(enrol = () => ({})) {
  return {
    authority: {
      POST: async (_, { body }) => ({ data: enrol(body) }),
      GET: async () => ({ data: { state: "PENDING" } }),
    },
  };
}

const idOf = async (api, account) => (await new Device(api, account).status()).id;

beforeAll(async () => {
  const turns = new Map();
  const request = (name, work) => {
    const done = (turns.get(name) ?? Promise.resolve()).then(work);
    turns.set(
      name,
      done.catch(() => undefined),
    );
    return done;
  };
  vi.stubGlobal("navigator", { userAgent: "", locks: { request } });
  await loadPairing();
});

beforeEach(() => clear(store));

test("plain records of seen versions stay until each user of the browser has taken them", async () => {
  const bo = { ...ada, userId: "bo" };
  await Promise.all([ada, bo].map((one) => idOf(authority(), one)));
  await set("seen/a1", { id: "file", version: 3 }, store);
  for (const [user, left] of [
    [ada, { id: "file", version: 3 }],
    [bo, undefined],
  ]) {
    setNameKey(randomBytes(32));
    expect(await readSeen("a1")).toBeUndefined();
    await adoptPlainRecords(user);
    expect(await readSeen("a1")).toEqual({ id: "file", version: 3 });
    expect(await get("seen/a1", store)).toEqual(left);
  }
});

test("a device that has lapsed, or that the authority has lost, enrols again", async () => {
  const lost = () => Promise.reject(new Fault("not-found", "You have no such device."));
  for (const first of [lost, async () => ({ data: { state: "LAPSED" } })]) {
    const enrol = vi.fn(() => ({}));
    const api = authority(enrol);
    api.authority.GET = vi.fn(api.authority.GET).mockImplementationOnce(first);
    expect((await new Device(api, ada).status()).state).toBe("PENDING");
    expect(enrol).toHaveBeenCalledTimes(2);
  }
});

test("tabs that start together become one device, and each user has their own", async () => {
  const bo = { ...ada, userId: "bo" };
  const [first, second, other] = await Promise.all(
    [ada, ada, bo].map((one) => idOf(authority(), one)),
  );
  expect(second).toBe(first);
  expect(other).not.toBe(first);
});

test("tabs that find their device revoked become one new device", async () => {
  const revoked = await idOf(authority(), ada);
  let refusals = 2;
  const api = authority(() => {
    if (refusals-- > 0) throw new Fault("conflict", "Revoked.");
    return {};
  });
  const [first, second] = await Promise.all([idOf(api, ada), idOf(api, ada)]);
  expect(first).not.toBe(revoked);
  expect(second).toBe(first);
});

test("tabs that find a device of release 1 give it one KEM key, and store it before they send it", async () => {
  const record = `device/${ada.home}/${ada.userId}`;
  const id = await idOf(authority(), ada);
  const { kem, ...earlier } = await get(record, store);
  await set(record, earlier, store);
  const sent = [];
  const api = authority();
  api.authority.POST = async (_, { body }) => {
    sent.push({ kemKey: body.kemKey, stored: (await get(record, store)).kem });
    return { data: {} };
  };

  expect(await Promise.all([idOf(api, ada), idOf(api, ada)])).toEqual([id, id]);
  await idOf(api, ada);

  expect(sent).toHaveLength(3);
  expect(new Set(sent.map(({ kemKey }) => kemKey)).size).toBe(1);
  expect(sent.map(({ stored }) => stored.key.extractable)).toEqual([false, false, false]);
  expect(sent[0].stored.iv).not.toEqual(kem.iv);
});

test("a KEM seed is not derived from the device's other secrets, nor taken from them", async () => {
  const record = `device/${ada.home}/${ada.userId}`;
  const sent = [];
  const api = authority(({ kemKey }) => ({ count: sent.push(kemKey) }));
  await idOf(api, ada);
  const { key, iv, secrets, id, name } = await get(record, store);
  await set(record, { key, iv, secrets, id, name }, store);
  await idOf(api, ada);
  expect(sent[1]).not.toBe(sent[0]);

  await set(record, { key, iv, secrets, id, name, kem: { key, iv, secrets } }, store);
  await expect(idOf(api, ada)).rejects.toThrow("keys are damaged");
});

test("one user's secrets do not pass for another's", async () => {
  await idOf(authority(), ada);
  await set(`device/${ada.home}/bo`, await get(`device/${ada.home}/${ada.userId}`, store), store);
  await expect(idOf(authority(), { ...ada, userId: "bo" })).rejects.toThrow("keys are damaged");
});

test("another device's certificate is refused", async () => {
  const device = await idOf(authority(), ada);
  const api = authority(() => ({ keys: { device, certificate: keys.certificate, roleKeys: [] } }));
  await expect(idOf(api, ada)).rejects.toThrow("another device's certificate");
});

test("an epoch that one visit has seen cannot fall in the next", async () => {
  const [fifth, fourth] = JSON.parse(inputOf("boards", "an earlier epoch").answers).answers;
  const visit = (data) =>
    new Boards({ gateway: { POST: async () => ({ data }) } }, keys.home).own();
  vi.setSystemTime(keys.now);
  expect((await visit(fifth)).name).toBe("hospital");
  await expect(visit(fourth)).rejects.toThrow("older board");
  vi.useRealTimers();
});

test("an address stays with the organisation that was first met there", async () => {
  const { bytes } = inputOf("introduction", "good");
  await set("pin/https://a.example", keys.home, store);
  const { id } = await pinnedIntroduction("https://b.example", bytes);
  expect(await get("pin/https://b.example", store)).toBe(id);
  await expect(pinnedIntroduction("https://a.example", bytes)).rejects.toThrow("may be forged");
});

test.each([
  ["Mozilla/5.0 (Windows NT 10.0) Chrome/140.0 Safari/537.36 Edg/140.0", "Edge on Windows"],
  ["Mozilla/5.0 (Linux; Android 15) Chrome/140.0 Mobile Safari/537.36", "Chrome on Android"],
  ["Mozilla/5.0 (iPhone; CPU iPhone OS 18_0 like Mac OS X) Safari/604.1", "Safari on iOS"],
])("%s is first called %s", (userAgent, name) => {
  expect(browserName(userAgent)).toBe(name);
});
