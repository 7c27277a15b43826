import { afterEach, expect, test, vi } from "vitest";
import { all, connect, each } from "./client";

afterEach(() => {
  vi.unstubAllGlobals();
  vi.useRealTimers();
});

function answering(...answers: Response[]) {
  const asked: string[] = [];
  vi.stubGlobal("fetch", async (request: Request) => {
    const headers = ["Authorization", "Roleseal-Query"].map((name) => request.headers.get(name));
    asked.push([request.url, ...headers, await request.text()].filter(Boolean).join(" "));
    return answers.shift() ?? Promise.reject(new TypeError("Failed to fetch"));
  });
  const api = connect(
    { authority: "https://a.example/sub", gateway: "https://g.example" },
    (side, refused) => Promise.resolve(refused ? `new-${side}` : side),
  );
  return { api, asked };
}

test("a listing is followed to its end, at its own side and with that side's token", async () => {
  const { api, asked } = answering(
    Response.json({ items: [1], next: "a&b" }),
    Response.json({ items: [2] }),
  );
  const items = await all((after) =>
    api.gateway.GET("/api/v1/gateway/bin", { params: { query: { after } } }),
  );
  expect(items).toEqual([1, 2]);
  expect(asked[1]).toBe(
    "https://g.example/api/v1/gateway/bin?after=Roleseal-Query Bearer gateway after=a%26b",
  );
});

test("a query's values stay out of the address, also when a request is sent again", async () => {
  const { api, asked } = answering(new Response("", { status: 401 }), Response.json({}));
  const params = { query: { partner: "Zoë's lab#1" } };
  await api.authority.PUT("/api/v1/authority/partners/exposed", { params, body: { all: true } });
  expect(asked[1]).toBe(
    "https://a.example/sub/api/v1/authority/partners/exposed?partner=Roleseal-Query" +
      ' Bearer new-authority partner=Zo%C3%AB%27s%20lab%231 {"all":true}',
  );
});

test("a listing that goes round in a circle is given up", async () => {
  const { api } = answering(...["a", "b", "a"].map((next) => Response.json({ items: [], next })));
  await expect(
    all((after) => api.gateway.GET("/api/v1/gateway/bin", { params: { query: { after } } })),
  ).rejects.toThrow("circle");
});

test.each([
  ["small pages", all, [1], String, "too long to hold"],
  ["empty pages", (pages) => each(pages).next(), [], String, "has no end"],
  ["long positions", all, [1], () => "a".repeat(4097), "position"],
])("a listing of %s without end is given up", async (_, read, items, position, words) => {
  const response = new Response();
  let count = 0;
  await expect(
    read(async () => ({ data: { items, next: position(++count) }, response })),
  ).rejects.toThrow(words);
});

test("a refused token is replaced, and the body is sent again", async () => {
  const { api, asked } = answering(new Response("", { status: 401 }), Response.json({}));
  await api.authority.POST("/api/v1/authority/members", { body: { user: "u", role: "r" } });
  expect(asked[1]).toBe(
    'https://a.example/sub/api/v1/authority/members Bearer new-authority {"user":"u","role":"r"}',
  );
});

function tooMany(seconds: number) {
  return Response.json(
    { type: "urn:roleseal:problem:too-many", detail: "Slow down." },
    { status: 429, headers: { "Retry-After": String(seconds) } },
  );
}

test("a request past the rate is sent again with its body, when the server says", async () => {
  const { api, asked } = answering(tooMany(1), Response.json({}));
  await api.authority.POST("/api/v1/authority/members", { body: { user: "u", role: "r" } });
  expect(asked).toEqual([expect.stringContaining('"role":"r"'), asked[0]]);
});

test("a turn is awaited for minutes, also if tokens run out meanwhile", async () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  const expired = () => new Response("", { status: 401 });
  const busy = Array.from({ length: 10 }, () => tooMany(30));
  const { api, asked } = answering(expired(), ...busy, expired(), Response.json({}));
  const answer = api.gateway.GET("/api/v1/gateway/usage");
  await vi.waitFor(async () => {
    await vi.advanceTimersByTimeAsync(120_000);
    expect(asked).toHaveLength(13);
  });
  expect((await answer).response.status).toBe(200);
});

test("cancelling ends the wait for a turn at once", async () => {
  const { api, asked } = answering(tooMany(30));
  const cancel = new AbortController();
  const answer = api.gateway.GET("/api/v1/gateway/usage", { signal: cancel.signal });
  await vi.waitFor(() => {
    expect(asked).toHaveLength(1);
  });
  cancel.abort();
  await expect(answer).rejects.toMatchObject({ name: "AbortError" });
});

test.each([
  [[tooMany(31)], "too-many", "Slow down."],
  [
    [Response.json({ type: "urn:roleseal:problem:not-allowed", detail: "No." }, { status: 403 })],
    "not-allowed",
    "No.",
  ],
  [[new Response("<h1>Bad Gateway</h1>", { status: 502 })], "unreachable", "status 502"],
  [[], "unreachable", "The authority cannot be reached"],
])("a failure has a kind and a sentence: %#", async (answers, kind, words) => {
  await expect(
    answering(...answers).api.authority.GET("/api/v1/authority/me"),
  ).rejects.toMatchObject({
    kind,
    message: expect.stringContaining(words),
  });
});
