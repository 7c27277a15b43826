import { type Api, body, type Schemas } from "../api/client";
import { Fault, messageOf } from "../api/problem";
import type { Board, Partner } from "../crypto/board";
import {
  absentFrom,
  BoardSet,
  type PolicyBoards,
  type SignedBoards,
  type SpaceBoards,
} from "../crypto/board-set";
import { failedAs } from "../crypto/failure";
import type { Policy } from "../crypto/hierarchy";
import type { OrganisationId, RoleId } from "../crypto/ids";
import { checkTakesFormat2, shareKeysFor } from "../crypto/share-keys";
import type { ShareKeys } from "../crypto/shares";
import type { Space } from "../crypto/space";
import { PublicKeys } from "./public-keys";
import { change, read } from "./storage";

/** The gateway takes a caller that names no format for one of release 1. */
const FORMAT = 2;

/** An organisation's roles as it signed them, without their keys. */
export interface Roles {
  id: OrganisationId;
  name: string;
  roles: { id: RoleId; name: string | undefined; retired: boolean; seniors: RoleId[] }[];
}

/** What a file can be sealed to now. */
export interface Choices {
  home: Roles;
  partners: Roles[];
  unavailable: { name: string; why: string }[];
  recovery: boolean;
}

/** Fetches boards from the gateway, and keeps the latest of each so that no epoch ever falls. */
export class Boards {
  readonly #api: Api;
  readonly #home: OrganisationId;
  readonly #record: string;
  readonly #publicKeys: PublicKeys;

  constructor(api: Api, home: OrganisationId) {
    this.#api = api;
    this.#home = home;
    this.#record = `boards/${home}`;
    this.#publicKeys = new PublicKeys(api);
  }

  async own(): Promise<Roles> {
    return rolesOf((await this.#fetch([])).current(new Date()));
  }

  async forWriting(policy: Policy): Promise<PolicyBoards> {
    const own = await this.#fetch([]);
    const partners = own
      .current(new Date())
      .partners.filter(({ id, sending }) => sending && id in policy);
    const all = partners.length === 0 ? own : await this.#fetch(partners);
    return all.forWriting(policy, new Date());
  }

  /** For a write in one of this organisation's spaces. A partner that does not answer is left out. */
  async forSpace(spaceId: string): Promise<SpaceBoards> {
    let boards = await this.#fetch([]);
    for (const partner of absentFrom(boards.forSpace(spaceId, new Date()))) {
      boards = await this.#fetch([partner]).catch((error: unknown) => {
        if (error instanceof Fault) return boards;
        throw error;
      });
    }
    return boards.forSpace(spaceId, new Date());
  }

  /**
   * The spaces here and at the partners whose files are let in, by origin. A space's keys never
   * change, so a board that is past its currency will do for reading.
   */
  async spaces(): Promise<Map<OrganisationId, Pick<Board, "name" | "spaces">>> {
    const boards = await this.#fetch([]);
    const home = boards.forNames(this.#home);
    const partners = home?.partners.filter(({ receiving }) => receiving) ?? [];
    return new Map(
      [{ id: this.#home, name: home?.name ?? "" }, ...partners].map(({ id, name }) => [
        id,
        { name, spaces: boards.forNames(id)?.spaces ?? new Map<string, Space>() },
      ]),
    );
  }

  shareKeys(boards: PolicyBoards): Promise<ShareKeys> {
    return shareKeysFor(boards, (board, wanted) => this.#publicKeys.of(board, wanted));
  }

  /** Each partner is asked for apart, so that one that is down does not hide the others. */
  async choices(): Promise<Choices> {
    const home = (await this.#fetch([])).current(new Date());
    const views = await Promise.all(
      home.partners
        .filter(({ sending }) => sending)
        .map((partner) =>
          this.#offerOf(partner).catch((error: unknown) => ({
            name: partner.name,
            why: messageOf(error),
          })),
        ),
    );
    return {
      home: rolesOf(home),
      partners: views.filter((view) => "roles" in view),
      unavailable: views.filter((view) => "why" in view),
      recovery: home.recovery !== undefined,
    };
  }

  /** The name of a partner whose files the current board lets in. */
  async originName(id: OrganisationId): Promise<string | undefined> {
    const on = (boards: BoardSet) =>
      boards.current(new Date()).partners.find((partner) => partner.id === id && partner.receiving)
        ?.name;
    const known = await this.#kept()
      .then(on)
      .catch((error: unknown) => {
        if (failedAs(error, "unreachable")) return undefined;
        throw error;
      });
    return known ?? on(await this.#fetch([]));
  }

  async #kept(): Promise<BoardSet> {
    return new BoardSet(this.#home, await read<SignedBoards>(this.#record));
  }

  /** Asking for a partner's board would count as an attempt to seal, and be recorded if refused. */
  async #offerOf(partner: Partner): Promise<Roles> {
    const boards = await this.#fetch([partner], async (request) => {
      const offer = await body(
        this.#api.gateway.POST("/api/v1/gateway/joint-keys/offers", { body: request }),
      );
      if (offer.partners.length > 0) return offer;
      throw new Fault(
        "not-allowed",
        "You hold no role that may seal files there, or the agreement has expired: ask an administrator.",
      );
    });
    const view = boards.current(new Date(), partner);
    checkTakesFormat2(view);
    return rolesOf(view, partner.name);
  }

  /** The answer is held against what was known before asking: other tabs may be fetching as well. */
  async #fetch(
    partners: Partner[],
    ask = (request: Schemas["JointKeyRequest"]) =>
      body(this.#api.gateway.POST("/api/v1/gateway/joint-keys", { body: request })),
  ): Promise<BoardSet> {
    const kept = await this.#kept();
    const known = Object.fromEntries(
      [...kept.signed].map(([id, { epoch }]) => [id, Number(epoch)]),
    );
    // The gateway looks only at the organisation in a role's name.
    const roles = partners.map(({ name }) => `${name}/any`);
    const fetched = kept.updated(await ask({ roles, known, format: FORMAT }));
    const latest = await change<SignedBoards>(
      this.#record,
      (held) => fetched.merged(held ?? new Map()).signed,
    );
    return new BoardSet(this.#home, latest);
  }
}

function rolesOf(board: Board, name = board.name): Roles {
  const roles = [...board.roles.values()].map(({ id, name, retired, seniors }) => ({
    id,
    name,
    retired,
    seniors,
  }));
  return { id: board.organisation, name, roles };
}
