import { invalid } from "./failure";
import type { OrganisationId, RoleId } from "./ids";

/** The sizes up to which every writer and every reader works. */
export const LIMITS = {
  /** On a board: 10,000 with names, and two for each space. */
  roles: 15_000,
  spaces: 2_500,
  audience: 1_000,
  organisations: 16,
};

/** One or more roles in each of one or more organisations, joined by OR. */
export type Policy = Readonly<Record<OrganisationId, readonly RoleId[]>>;

type Edges = Map<RoleId, RoleId[]>;

/** Roles and their direct seniors. It never has a cycle. */
export class Hierarchy {
  readonly #seniors: Edges = new Map();
  readonly #juniors: Edges = new Map();

  constructor(roles: readonly { id: RoleId; seniors: readonly RoleId[] }[]) {
    for (const { id, seniors } of roles) {
      this.#seniors.set(id, [...seniors]);
      this.#juniors.set(id, []);
    }
    for (const { id, seniors } of roles) {
      seniors.forEach((senior) => this.#juniors.get(senior)?.push(id));
    }
    if (this.#topDown().length !== this.#seniors.size) {
      throw invalid("The hierarchy has a cycle, or a senior that is no role.");
    }
  }

  /** Who reads a file sealed to these roles: they and all their seniors. */
  audience(roles: readonly RoleId[]): Set<RoleId> {
    return closure(roles, this.#seniors);
  }

  /** Whose files a holder of these roles reads: theirs and all their juniors'. */
  reach(roles: readonly RoleId[]): Set<RoleId> {
    return closure(roles, this.#juniors);
  }

  #topDown(): RoleId[] {
    const waiting = new Map([...this.#seniors].map(([role, above]) => [role, above.length]));
    const placed = [...waiting.keys()].filter((role) => waiting.get(role) === 0);
    for (const role of placed) {
      for (const junior of this.#juniors.get(role) ?? []) {
        waiting.set(junior, (waiting.get(junior) ?? 0) - 1);
        if (waiting.get(junior) === 0) {
          placed.push(junior);
        }
      }
    }
    return placed;
  }
}

function closure(start: readonly RoleId[], edges: Edges): Set<RoleId> {
  const found = new Set(start.filter((role) => edges.has(role)));
  for (const role of found) {
    edges.get(role)?.forEach((next) => found.add(next));
  }
  return found;
}
