import { fromBase64, toBase64 } from "../crypto/bytes";

/** An authority at which every device stays pending. */
export const authority = {
  POST: async () => ({ data: {} }),
  GET: async () => ({ data: { state: "PENDING" } }),
};

export const gatewayWith = (boards) => ({ POST: async () => ({ data: boards }) });

const spelled = (buffer) => toBase64(new Uint8Array(buffer));

/** How a frozen file spells what IndexedDB holds and JSON cannot. */
const SPELLINGS = {
  $map: {
    fits: (value) => value instanceof Map,
    freeze: (map) => frozenForm([...map]),
    thaw: async (entries) => new Map(await thawed(entries)),
  },
  $bigint: { fits: (value) => typeof value === "bigint", freeze: String, thaw: BigInt },
  $bytes: { fits: (value) => value instanceof Uint8Array, freeze: toBase64, thaw: fromBase64 },
  $buffer: {
    fits: (value) => value instanceof ArrayBuffer,
    freeze: spelled,
    thaw: (text) => Uint8Array.from(fromBase64(text)).buffer,
  },
  $key: {
    fits: (value) => value instanceof CryptoKey,
    freeze: async (key) => spelled(await crypto.subtle.exportKey("raw", key)),
    thaw: (text) => crypto.subtle.importKey("raw", fromBase64(text), "AES-GCM", false, ["decrypt"]),
  },
};

export async function frozenForm(value) {
  const [tag, spelling] = Object.entries(SPELLINGS).find(([, { fits }]) => fits(value)) ?? [];
  return tag ? { [tag]: await spelling.freeze(value) } : eachPart(value, frozenForm);
}

export async function thawed(value) {
  const tag = Object.keys(SPELLINGS).find((one) => value?.[one] !== undefined);
  return tag ? SPELLINGS[tag].thaw(value[tag]) : eachPart(value, thawed);
}

async function eachPart(value, convert) {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return Promise.all(value.map(convert));
  return Object.fromEntries(await convert(Object.entries(value)));
}
