import { Fault, messageOf } from "../api/problem";
import { fold } from "../crypto/entry-names";
import { nameKey } from "../crypto/names";
import { engineOf } from "../engine/remote";
import type { SpaceRef } from "../engine/spaces/types";
import type { Session } from "../session/context";
import { keyOf } from "../spaces/addresses";
import { visibleSpaces } from "../spaces/visible";
import { quote } from "../ui/text";
import { MENTION } from "./record-form";
import { type AuditRecord, type Filter, trail } from "./trail";

// The servers know what is in a space by ids alone. This puts the names into their records, and
// takes them out of a filter.

const TYPED = /^(?:\/\/([^/]+))?\/([^/]*)\/?(.*?)\/?$/s;
const AT_A_TIME = 200;

/** `path` is that of the record's space or entry, with an id wherever no name is known. */
export interface NamedRecord {
  record: AuditRecord;
  path?: string;
}

/** A filter's text is about a space if it begins so, and then no server may see it. */
export const isInSpace = (file: string | undefined) => file?.startsWith("/") === true;

export const isAboutAnEntry = ({ event }: AuditRecord) =>
  MENTION.exec(event.file?.name ?? "")?.[3] !== undefined;

/** Reads the trail once. With `paths` it opens each space that a record names. */
export class NamedTrail {
  /** Why the names of a space are missing, by its key. */
  readonly failures = new Map<string, string>();
  readonly #session: Session;
  readonly #paths: boolean;
  #visible?: ReturnType<typeof visibleSpaces>;

  constructor(session: Session, paths: boolean) {
    this.#session = session;
    this.#paths = paths;
  }

  async *records(filter: Filter, newestFirst: boolean): AsyncGenerator<NamedRecord, void> {
    const { file, below } = await this.#resolve(filter.file);
    const wanted = ({ path = "" }: NamedRecord) => fold(`${path}/`).startsWith(below ?? "");
    let batch: AuditRecord[] = [];
    for await (const record of trail(this.#session.api, { ...filter, file }, newestFirst)) {
      if (batch.push(record) < AT_A_TIME) continue;
      yield* (await this.#named(batch)).filter(wanted);
      batch = [];
    }
    yield* (await this.#named(batch)).filter(wanted);
  }

  /** What to ask the servers for, and the folded path to which to narrow their answer here. */
  async #resolve(text: string | undefined): Promise<{ file?: string; below?: string }> {
    if (text === undefined || !isInSpace(text) || MENTION.test(text)) return { file: text };
    const { organisation } = this.#session;
    const [, origin = organisation.name, name = "", path = ""] = TYPED.exec(text) ?? [];
    const space = (await this.#spaces()).find(
      (one) => nameKey(one.name) === nameKey(name) && nameKey(one.origin) === nameKey(origin),
    );
    if (!space) {
      throw new Fault(
        "not-found",
        `No space is called ${quote(name)}: write /SPACE or /SPACE/path.`,
      );
    }
    const whole = `${space.originId === organisation.id ? "" : `//${space.originId}`}/${space.id}`;
    if (path === "") return { file: whole };
    const [item] = await (await engineOf(this.#session)).spaces.find(space, space.id, [path]);
    if (item && !item.folder) return { file: item.id };
    return { file: whole, below: fold(`${await this.#prefixOf(space)}/${path}/`) };
  }

  async #named(records: AuditRecord[]): Promise<NamedRecord[]> {
    const all: NamedRecord[] = records.map((record) => ({ record }));
    const mentions = all.flatMap((one) => {
      const [, originId = this.#session.organisation.id, id, entryId] =
        MENTION.exec(one.record.event.file?.name ?? "") ?? [];
      return id === undefined ? [] : { one, space: { id, originId }, entryId };
    });
    for (const some of Map.groupBy(mentions, ({ space }) => keyOf(space)).values()) {
      const space = some[0]?.space;
      if (!space) continue;
      const prefix = await this.#prefixOf(space);
      const paths = await this.#pathsOf(
        space,
        some.flatMap(({ entryId }) => entryId ?? []),
      );
      for (const { one, entryId } of some) {
        one.path = entryId ? `${prefix}/${paths[entryId] ?? entryId}` : prefix;
      }
    }
    return all;
  }

  async #pathsOf(space: SpaceRef, ids: string[]): Promise<Record<string, string>> {
    if (!this.#paths || ids.length === 0 || this.failures.has(keyOf(space))) return {};
    try {
      return await (await engineOf(this.#session)).spaces.pathsOf(space, ids);
    } catch (error) {
      const why = `The names in ${quote(await this.#prefixOf(space))} are missing. ${messageOf(error)}`;
      this.failures.set(keyOf(space), why);
      return {};
    }
  }

  async #prefixOf(space: SpaceRef): Promise<string> {
    const spaces = await this.#spaces();
    const known = spaces.find((one) => keyOf(one) === keyOf(space));
    const atHome = space.originId === this.#session.organisation.id;
    return `${atHome ? "" : `//${known?.origin ?? space.originId}`}/${known?.name ?? space.id}`;
  }

  async #spaces() {
    return (await (this.#visible ??= visibleSpaces(this.#session.api))).spaces;
  }
}

/** The record as it is shown, with the path where it had ids. It no longer fits its hash. */
export function withPath({ record, path }: NamedRecord): AuditRecord {
  const { event } = record;
  if (path === undefined || !event.file) return record;
  return { ...record, event: { ...event, file: { ...event.file, name: path } } };
}
