import { Fault } from "../api/problem";
import { type Board, type Partner, verifyBoard, verifyCurrency } from "./board";
import { type Bytes, fromBase64 } from "./bytes";
import { damaged, failedAs, invalid } from "./failure";
import { LIMITS, type Policy } from "./hierarchy";
import type { OrganisationId, RoleId } from "./ids";
import { quote } from "./names";
import type { Space } from "./space";

/** One board as it was signed, with the latest word on its currency. */
interface Signed {
  epoch: bigint;
  board: Bytes;
  currency: Bytes;
}

/** By organisation. A former partner stays, so that its epoch cannot fall. */
export type SignedBoards = ReadonlyMap<OrganisationId, Signed>;

interface Offer {
  organisationId: string;
  board?: string | undefined;
  currency: string;
}

/** The boards of a policy's organisations, each verified and current. */
export interface PolicyBoards {
  home: Board;
  named: { board: Board; roles: readonly RoleId[] }[];
}

export type SpaceBoards = PolicyBoards & { space: Space };

const verified = new WeakMap<Bytes, Board>();

/** An organisation's signed board and its partners' views, as a device holds them. */
export class BoardSet {
  readonly signed: SignedBoards;
  readonly #home: OrganisationId;

  constructor(home: OrganisationId, signed: SignedBoards = new Map()) {
    this.#home = home;
    this.signed = signed;
  }

  /** These boards with a gateway's answer, which may not be older than they are. */
  updated(answer: { home: Offer; partners: Offer[] }): BoardSet {
    const updated = new Map(this.signed);
    const own = this.#taken(this.#home, answer.home);
    updated.set(this.#home, own);
    for (const { id } of this.#verify(this.#home, own.board).partners) {
      for (const view of answer.partners.filter((offer) => offer.organisationId === id)) {
        updated.set(id, this.#taken(id, view));
      }
    }
    return new BoardSet(this.#home, updated);
  }

  /** The later of each board. */
  merged(other: SignedBoards): BoardSet {
    const merged = new Map(this.signed);
    for (const [id, theirs] of other) {
      merged.set(id, later(id, merged.get(id) ?? theirs, theirs));
    }
    return new BoardSet(this.#home, merged);
  }

  /** Good for showing names, but perhaps past its currency. */
  forNames(id: OrganisationId): Board | undefined {
    const held = this.signed.get(id);
    return held && this.#verify(id, held.board);
  }

  /** The own board or, given a partner on it, that partner's view. */
  current(now: Date, partner?: Partner): Board {
    const id = partner?.id ?? this.#home;
    const held = this.signed.get(id);
    if (held) {
      const board = this.#verify(id, held.board);
      const currency = verifyCurrency(held.currency, id);
      if (currency.epoch === board.epoch && now < currency.until) {
        return board;
      }
    }
    throw new Fault(
      "unreachable",
      `There is no current board of ${partner ? quote(partner.name) : "this organisation"}, as its ` +
        "authority has not been heard from: check this machine's clock, or try again later.",
    );
  }

  /** Refuses a policy unless agreements allow its partners and each of its roles has a name. */
  forWriting(policy: Policy, now: Date): PolicyBoards {
    const home = this.current(now);
    const wanted = Object.entries(policy).filter(([, roles]) => roles.length > 0);
    if (!wanted.some(([id]) => id === this.#home)) {
      throw invalid(`A file must also be sealed to a role of ${home.name}: choose one.`);
    } else if (wanted.length > LIMITS.organisations) {
      throw invalid(
        `A file can be sealed to roles in at most ${LIMITS.organisations} organisations.`,
      );
    }
    const named = wanted.map(([id, roles]) => ({
      board: id === this.#home ? home : this.current(now, receiver(home, id)),
      roles,
    }));
    if (named.some(({ board, roles }) => roles.some((role) => !board.roles.get(role)?.name))) {
      throw invalid("One of these roles takes no more files: share the file without it.");
    }
    return { home, named };
  }

  /** A space's policy, without the partners' roles that cannot be sealed to just now. */
  forSpace(spaceId: string, now: Date): SpaceBoards {
    const home = this.current(now);
    const space = home.spaces.get(spaceId);
    if (!space) throw noSuchSpace();
    const partners = home.partners
      .filter(({ id, sending }) => sending && id in space.partners)
      .flatMap((partner) => this.#sealable(partner, space.partners[partner.id] ?? [], now));
    return { home, named: [{ board: home, roles: [space.readers] }, ...partners], space };
  }

  #sealable(partner: Partner, wanted: readonly RoleId[], now: Date): PolicyBoards["named"] {
    try {
      const board = this.current(now, partner);
      const roles = wanted.filter((id) => {
        const role = board.roles.get(id);
        return role?.name !== undefined && !role.retired;
      });
      return board.releaseKey !== undefined && roles.length > 0 ? [{ board, roles }] : [];
    } catch (error) {
      if (failedAs(error, "unreachable")) return [];
      throw error;
    }
  }

  #taken(id: OrganisationId, offered: Offer): Signed {
    const held = this.signed.get(id);
    const bytes = offered.board === undefined ? held?.board : fromBase64(offered.board);
    if (!bytes) {
      throw damaged("The gateway left out a board that this device lacks: tell an administrator.");
    }
    const { epoch } = this.#verify(id, bytes);
    const currency = fromBase64(offered.currency);
    if (held && epoch < held.epoch) {
      throw forgery("an older board than this device has seen");
    } else if (verifyCurrency(currency, id).epoch !== epoch) {
      throw forgery("a board that its authority does not call current");
    }
    return { epoch, board: bytes, currency };
  }

  #verify(id: OrganisationId, bytes: Bytes): Board {
    const viewer = id === this.#home ? undefined : this.#home;
    const known = verified.get(bytes);
    if (known?.organisation === id && known.viewer === viewer) {
      return known;
    }
    const board = verifyBoard(bytes, id, viewer);
    verified.set(bytes, board);
    return board;
  }
}

/** A retired role keeps its files, also when they are renamed, but gets no new ones. */
export function checkNotRetired({ named }: PolicyBoards): void {
  for (const role of named.flatMap(({ board, roles }) => roles.map((id) => board.roles.get(id)))) {
    if (role?.retired) {
      throw invalid(`The role ${quote(role.name ?? role.id)} is retired: seal to another.`);
    }
  }
}

/** The partners with a role that reads the space, and that these boards leave out. */
export function absentFrom({ home, named, space }: SpaceBoards): Partner[] {
  const sealable = (id: OrganisationId) =>
    named.find(({ board }) => board.organisation === id)?.roles.length ?? 0;
  return home.partners.filter(
    ({ id, sending }) => sending && sealable(id) < (space.partners[id]?.length ?? 0),
  );
}

export function noSuchSpace(): Fault {
  return new Fault("not-found", "There is no such space, or you are not in it: ask its manager.");
}

function receiver(home: Board, id: OrganisationId): Partner {
  const partner = home.partners.find((each) => each.id === id && each.sending);
  if (!partner) {
    throw invalid(
      "No agreement lets files be sealed to one of these partners: share the file without that partner's roles.",
    );
  }
  return partner;
}

function later(id: OrganisationId, a: Signed, b: Signed): Signed {
  if (a.epoch !== b.epoch) {
    return a.epoch > b.epoch ? a : b;
  }
  return verifyCurrency(b.currency, id).until > verifyCurrency(a.currency, id).until ? b : a;
}

function forgery(what: string): Fault {
  return damaged(`The gateway sent ${what}, which may be forgery: tell an administrator.`);
}
