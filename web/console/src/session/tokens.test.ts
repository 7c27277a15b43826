import { afterEach, expect, test, vi } from "vitest";
import { tokenSource } from "./tokens";

afterEach(() => vi.useRealTimers());

function counting() {
  let count = 0;
  return tokenSource((side) =>
    Promise.resolve({ token: `roleseal-${side} ${++count}`, seconds: 300 }),
  );
}

test("each side gets a token of its own, once", async () => {
  const token = counting();
  expect(await Promise.all([token("authority"), token("gateway"), token("authority")])).toEqual([
    "roleseal-authority 1",
    "roleseal-gateway 2",
    "roleseal-authority 1",
  ]);
});

test("a token is renewed before it runs out, and once when it is refused", async () => {
  vi.useFakeTimers();
  const token = counting();
  const first = await token("gateway");
  vi.advanceTimersByTime(269_000);
  expect(await token("gateway")).toBe(first);
  vi.advanceTimersByTime(2_000);
  const second = await token("gateway");
  expect(second).toBe("roleseal-gateway 2");
  expect(await Promise.all([token("gateway", second), token("gateway", second)])).toEqual([
    "roleseal-gateway 3",
    "roleseal-gateway 3",
  ]);
});

test("a failed renewal does not spoil the next", async () => {
  const refresh = vi
    .fn()
    .mockRejectedValueOnce(new Error("down"))
    .mockResolvedValue({ token: "t", seconds: 60 });
  const token = tokenSource(refresh);
  await expect(token("gateway")).rejects.toThrow("down");
  expect(await token("gateway")).toBe("t");
});
