import { expect, test } from "vitest";
import { checkFreeOf } from "./reason";

const PATHS = ["patients/Müller_Jo/scan-0471123.pdf", "山田.txt"];

test.each(["asked by Müller", "folder müller jo", "patient 0471123", "scan-0471123", "山田"])(
  "the reason %s is refused",
  (reason) => expect(() => checkFreeOf(reason, PATHS)).toThrow("holds a name"),
);

test.each(["Patient's request, case 2031-17", "the patients asked", "a wrong scan"])(
  "the reason %s is taken",
  (reason) => expect(() => checkFreeOf(reason, PATHS)).not.toThrow(),
);
