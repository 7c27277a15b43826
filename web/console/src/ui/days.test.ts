import { expect, test } from "vitest";
import { dateEndingAt, endOf, instantOf, isDate, startOf, timeIn, zoneNameAt } from "./days";

test.each([
  ["Z", "2031-03-25", "2031-03-26T00:00:00.000Z"],
  ["GMT+02:00", "2031-03-25", "2031-03-25T22:00:00.000Z"],
  ["Pacific/Kiritimati", "2031-12-31", "2031-12-31T10:00:00.000Z"],
  ["Asia/Kathmandu", "2031-03-25", "2031-03-25T18:15:00.000Z"],
  ["Europe/Berlin", "2025-03-30", "2025-03-30T22:00:00.000Z"],
  ["America/Sao_Paulo", "2017-10-14", "2017-10-15T03:00:00.000Z"],
])("in %s, %s ends at %s", (zone, date, end) => {
  expect(endOf(date, zone)).toBe(end);
  expect(dateEndingAt(end, zone)).toBe(date);
});

test("a day starts in the organisation's zone", () => {
  expect(startOf("2031-01-02", "America/New_York")).toBe("2031-01-02T05:00:00.000Z");
});

test.each([
  ["Z", "2031-03-25T17:07:00.000Z", "UTC"],
  ["GMT+02:00", "2031-03-25T15:07:00.000Z", "UTC+02:00"],
  ["Europe/Berlin", "2031-03-25T16:07:00.000Z", "CET"],
  ["Asia/Kathmandu", "2031-03-25T11:22:00.000Z", "GMT+5:45"],
])("in %s, 17:07 is %s, in %s", (zone, instant, name) => {
  expect(instantOf("2031-03-25T17:07", zone).toISOString()).toBe(instant);
  expect(timeIn(zone, Date.parse(instant))).toBe("2031-03-25T17:07");
  expect(zoneNameAt(zone, Date.parse(instant))).toBe(name);
});

test("no date ends in the afternoon", () => {
  expect(dateEndingAt("2031-03-25T17:00:00Z", "UTC")).toBeUndefined();
});

test.each(["", "0002-01-01", "2031-13-01", "12031-01-01", "tomorrow"])("%j is no date", (text) => {
  expect(isDate(text)).toBe(false);
});
