import { type Bytes, toHex } from "./bytes";
import type { Decoder } from "./encoding";
import { damaged, invalid } from "./failure";
import { Hierarchy, LIMITS } from "./hierarchy";
import { type OrganisationId, readOrganisationId, readRoleId, type RoleId } from "./ids";
import { type KeyHash, SECRET_LENGTH } from "./kem";
import { HASH_LENGTH } from "./labels";
import { checkName, nameKey, quote } from "./names";
import { Statement } from "./signing";
import { readSpace, type Space } from "./space";

const LATEST_VERSION = 2;
const MAX_PARTNERS = 10_000;

export interface Role {
  id: RoleId;
  /** A space's roles have none. Nor, in a view, has a senior that is not itself exposed. */
  name: string | undefined;
  retired: boolean;
  seniors: RoleId[];
  pk: Bytes;
  ar: Bytes;
  /** Absent on a board of release 1. */
  kemKey: KeyHash | undefined;
}

/** An agreement in force. */
export interface Partner {
  id: OrganisationId;
  name: string;
  /** Whether this organisation's files may be sealed to the partner's roles. */
  sending: boolean;
  /** Whether the partner's files may be opened here. */
  receiving: boolean;
}

/**
 * An organisation's public keys and hierarchy in one epoch, or a partner's view of them. Its
 * elements are decoded, and so checked, when they are used.
 */
export interface Board {
  organisation: OrganisationId;
  name: string;
  /** The partner that this view was made for. */
  viewer: OrganisationId | undefined;
  epoch: bigint;
  generation: bigint;
  yOverV: Bytes;
  h: Bytes;
  /** The age recipient that every new file is also sealed to. */
  recovery: string | undefined;
  /** Absent on a board of release 1. */
  releaseKey: KeyHash | undefined;
  roles: ReadonlyMap<RoleId, Role>;
  partners: Partner[];
  spaces: ReadonlyMap<string, Space>;
  hierarchy: Hierarchy;
}

/** An authority's word that an epoch is current until a time, so none can be held back. */
export interface Currency {
  epoch: bigint;
  until: Date;
}

/** The signer's own board or, with a viewer, the view that it signed for that partner. */
export function verifyBoard(signed: Bytes, signer: OrganisationId, viewer?: OrganisationId): Board {
  const board = Statement.open("board", signed)
    .from(signer)
    .read((input, version) => readBoard(input, version, signer), LATEST_VERSION);
  if (board.viewer !== viewer) {
    throw damaged("The board is not the one that was signed for this organisation.");
  }
  return board;
}

export function verifyCurrency(signed: Bytes, organisation: OrganisationId): Currency {
  return Statement.open("currency", signed)
    .from(organisation)
    .read((input) => ({ epoch: input.number(), until: input.time() }));
}

function readBoard(input: Decoder, version: number, organisation: OrganisationId): Board {
  const heading = {
    name: checkName(input.text(), "An organisation"),
    viewer: input.optional(readOrganisationId),
    epoch: input.number(),
    generation: input.number(),
    yOverV: input.bytes(),
    h: input.bytes(),
    recovery: input.optional(() => input.text()),
    releaseKey: readKeyHash(input, version),
  };
  const hasTokens = version > 1 && heading.viewer === undefined;
  const roles = input.sortedList(
    LIMITS.roles,
    () => readRole(input, version, hasTokens),
    (role) => role.id,
  );
  const partners = input.sortedList(MAX_PARTNERS, readPartner, (partner) => partner.id);
  const spaces = version > 1 ? input.sortedList(LIMITS.spaces, readSpace, (space) => space.id) : [];
  checkNamesDiffer(roles, "roles");
  checkNamesDiffer(spaces, "spaces");
  return {
    organisation,
    ...heading,
    roles: new Map(roles.map((role) => [role.id, role])),
    partners,
    spaces: new Map(spaces.map((space) => [space.id, space])),
    hierarchy: new Hierarchy(roles),
  };
}

function checkNamesDiffer(named: { name: string | undefined }[], what: string): void {
  const seen = new Set<string>();
  for (const name of named.flatMap((one) => one.name ?? [])) {
    if (seen.has(nameKey(name))) {
      throw invalid(`Two ${what} are called ${quote(name)}.`);
    }
    seen.add(nameKey(name));
  }
}

function readRole(input: Decoder, version: number, hasTokens: boolean): Role {
  const role = {
    id: readRoleId(input),
    name: input.optional(() => checkName(input.text(), "A role")),
    retired: input.flag(),
    seniors: input.sortedList(LIMITS.roles, readRoleId, (senior) => senior),
    pk: input.bytes(),
    ar: input.bytes(),
    kemKey: readKeyHash(input, version),
  };
  // A reader has no use for these, since the gateway's answer brings the tokens of its path.
  if (hasTokens) input.fixed(role.seniors.length * SECRET_LENGTH);
  return role;
}

function readKeyHash(input: Decoder, version: number): KeyHash | undefined {
  return version > 1 ? toHex(input.fixed(HASH_LENGTH)) : undefined;
}

function readPartner(input: Decoder): Partner {
  return {
    id: readOrganisationId(input),
    name: checkName(input.text(), "A partner"),
    sending: input.flag(),
    receiving: input.flag(),
  };
}
