import { expect, test } from "vitest";
import { outcomeOf, readReport } from "./report";

const byteByByte = (text: string) =>
  ReadableStream.from([...new TextEncoder().encode(text)].map((byte) => Uint8Array.of(byte)));

test("events are read however the answer is split", async () => {
  const progress: unknown[] = [];
  const answer = `{"progress":{"stage":"CHECKING","done":1,"total":2}}
{"change":{"kind":"ADD","role":"Ärztin"}}
{"fault":{"line":3,"cause":"No."}}
{"summary":{"stranded":{"files":0,"roles":[]},"ignoredColumns":["Note"],"digest":"d"}}
{"applied":false}
`;
  expect(await readReport(byteByByte(answer), (step) => progress.push(step))).toEqual({
    changes: [{ kind: "ADD", role: "Ärztin" }],
    faults: [{ line: 3, cause: "No." }],
    effects: [],
    leftOut: [],
    summary: { stranded: { files: 0, roles: [] }, ignoredColumns: ["Note"], digest: "d" },
    applied: false,
  });
  expect(progress).toHaveLength(1);
});

test("the outcome names those whose changes were left out", async () => {
  const answer = `{"leftOut":{"kind":"GRANT","role":"nurse","user":"ann","reinstates":false}}
{"summary":{"stranded":{"files":0,"roles":[]},"ignoredColumns":[],"digest":"d"}}
{"applied":true}
`;
  expect(outcomeOf(await readReport(byteByByte(answer), () => undefined))).toMatch(
    /made 0 changes\. It left out 1 change, .* for ann\.$/,
  );
});

test.each([
  ['{"change":{"kind":"ADD","role":"a"}}\n{"appl', "cut off"],
  ['{"problem":{"type":"urn:roleseal:problem:conflict","detail":"Try again."}}\n', "Try again."],
])("%s is a failure", async (answer, words) => {
  await expect(readReport(byteByByte(answer), () => undefined)).rejects.toThrow(words);
});
