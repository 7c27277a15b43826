import { expect, test } from "vitest";
import { withoutArmor } from "./armor";
import { utf8 } from "./bytes";

const ARMOR = `-----BEGIN AGE ENCRYPTED FILE-----
${"A".repeat(64)}
AAAA
-----END AGE ENCRYPTED FILE-----
`;

async function read(text: string) {
  async function* whole() {
    yield utf8(text);
  }
  let length = 0;
  for await (const chunk of withoutArmor(whole())) length += chunk.length;
  return length;
}

test.each([
  [/$/gm, " "],
  [/$/gm, "\u00a0"],
  [/^/gm, "    "],
  [/(?<=AAAA)$/gm, "\t"],
  [/^(?=-----END)/gm, " "],
  [/(?<=END AGE ENCRYPTED FILE-----)/g, " "],
])("spaces that a mail program added at %s are named", async (where, space) => {
  await expect(read(ARMOR.replace(where, space))).rejects.toThrow("extra spaces");
});

test("other text is not taken for spaces", async () => {
  await expect(read(ARMOR)).resolves.toBe(51);
  await expect(read(`Dear Alice\n${ARMOR}`)).rejects.toThrow("other text around it");
});
