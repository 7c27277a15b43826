import { type Bytes, fromHex, randomBytes } from "./bytes";
import type { Capsule } from "./capsule";
import { type Decoder, Encoder } from "./encoding";
import { damaged } from "./failure";
import type { OrganisationId, RoleId } from "./ids";
import { type KemKeyPair, SECRET_LENGTH, WRAPPED_SECRET_LENGTH, wrapSecret } from "./kem";
import { labelled } from "./labels";
import { RoleSeed } from "./role-seed";

// The post-quantum layer of format 2. The file key also needs two shares: a, which only a named
// role's seed unwraps, and b, which only the origin's gateway releases. Every wrapping covers the
// stanza's head, so a share is of no use under another policy or writer.

export interface Shares {
  a: Bytes;
  b: Bytes;
}

/** The shares as a stanza holds them. */
export interface WrappedShares {
  /** For each named role, in the order of the capsule. */
  a: { organisation: OrganisationId; role: RoleId; wrapped: Bytes }[];
  b: Bytes;
}

/** The public keys to which a writer wraps the shares. */
export interface ShareKeys {
  /** In the order of the capsule. */
  roles: { organisation: OrganisationId; role: RoleId; key: Bytes }[];
  release: Bytes;
}

/** What a gateway gives one device, so that it can unwrap the shares of one stanza. */
export interface ReleasedShares {
  /** The role of the reader's membership. */
  role: RoleId;
  generation: number;
  /** That role's seed, wrapped to the device. */
  seed: Bytes;
  /** From that role down to a named one. */
  path: { junior: RoleId; token: Bytes }[];
  /** The named role's a under today's generation, if the stanza's is older. */
  refreshed: Bytes | undefined;
  /** b, wrapped to the device. */
  released: Bytes;
}

export interface Reader {
  organisation: OrganisationId;
  key: KemKeyPair;
}

export function newShares(
  keys: ShareKeys,
  head: Bytes,
): { shares: Shares; wrapped: WrappedShares } {
  const shares = { a: randomBytes(SECRET_LENGTH), b: randomBytes(SECRET_LENGTH) };
  const a = keys.roles.map(({ organisation, role, key }) => ({
    organisation,
    role,
    wrapped: wrapSecret(key, roleShareInfo(head, organisation, role), shares.a),
  }));
  const b = wrapSecret(keys.release, labelled("release-share", head), shares.b);
  return { shares, wrapped: { a, b } };
}

/** The device's half: it walks from its role's seed to a named role for a, and is given b. */
export function openShares(
  { head, wrapped }: { head: Bytes; wrapped: WrappedShares },
  given: ReleasedShares,
  { organisation, key }: Reader,
): Shares {
  const seed = seedAtEnd(given, key);
  const named = wrapped.a.find(
    (one) => one.organisation === organisation && one.role === seed.role,
  );
  const info = roleShareInfo(head, organisation, seed.role);
  const a = named && seed.keyPair().unwrap(info, given.refreshed ?? named.wrapped);
  const b = key.unwrap(labelled("released-share", head), given.released);
  if (!a || !b) {
    throw damaged(
      "A share of the file's key does not open, so its header or the gateway's answer is damaged or forged: tell an administrator.",
    );
  }
  return { a, b };
}

/** The seed of the role to which the gateway's path leads. */
export function seedAtEnd(
  { role, generation, seed, path }: ReleasedShares,
  device: KemKeyPair,
): RoleSeed {
  return path.reduce(
    (senior, { junior, token }) => senior.below(junior, token),
    RoleSeed.open(role, generation, seed, device),
  );
}

export function readShares(input: Decoder, capsule: Capsule): WrappedShares {
  const a = capsule.parts.flatMap(({ organisation, roles }) =>
    roles.map((role) => ({ organisation, role, wrapped: input.fixed(WRAPPED_SECRET_LENGTH) })),
  );
  return { a, b: input.fixed(WRAPPED_SECRET_LENGTH) };
}

export function encodeShares({ a, b }: WrappedShares): Bytes {
  const out = new Encoder();
  a.forEach(({ wrapped }) => out.fixed(wrapped));
  return out.fixed(b).finish();
}

function roleShareInfo(head: Bytes, organisation: OrganisationId, role: RoleId): Bytes {
  return labelled("role-share", head, fromHex(organisation), fromHex(role));
}
