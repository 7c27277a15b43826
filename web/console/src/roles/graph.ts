import type { Schemas } from "../api/client";

export type Role = Schemas["RoleInfo"];

/** The hierarchy by name, as the authority lists it. */
export class RoleGraph {
  readonly #byName: Map<string, Role>;
  readonly #juniors = new Map<string, string[]>();

  constructor(readonly roles: readonly Role[]) {
    this.#byName = new Map(roles.map((role) => [role.name, role]));
    roles.forEach((role) => this.#juniors.set(role.name, []));
    for (const role of roles) {
      role.seniors.forEach((senior) => this.#juniors.get(senior)?.push(role.name));
    }
  }

  named = (name: string) => this.#byName.get(name);
  seniors = (name: string) => this.named(name)?.seniors ?? [];
  juniors = (name: string) => this.#juniors.get(name) ?? [];

  /** The roles that read this one's files: itself and all its seniors, nearest first. */
  audience = (name: string) => spread([name], this.seniors);

  /** The roles whose files this one reads. */
  reach = (name: string) => spread([name], this.juniors);

  /** How many of a role's direct juniors are not among these. */
  juniorsOutside = (name: string, shown: readonly string[]) =>
    this.juniors(name).filter((junior) => !shown.includes(junior)).length;

  /**
   * As many roles as can be read in one picture: all if they are few, else the surroundings of the
   * chosen one, or the top.
   */
  inView(chosen: string | undefined): string[] {
    const names = this.roles.map((role) => role.name);
    if (names.length <= ALL_UP_TO) return names;
    if (chosen === undefined) {
      const top = names.filter((name) => this.seniors(name).length === 0).slice(0, ABREAST);
      const below = top.flatMap(this.juniors).slice(0, ABREAST);
      return [...new Set([...top, ...below])];
    }
    const above = [...this.audience(chosen)].slice(0, ALL_UP_TO - ABREAST);
    return [...above, ...this.juniors(chosen).slice(0, ABREAST)];
  }
}

const ALL_UP_TO = 40;
const ABREAST = 10;

function spread(from: string[], next: (name: string) => readonly string[]): Set<string> {
  const found = new Set(from);
  for (const name of found) next(name).forEach((one) => found.add(one));
  return found;
}
