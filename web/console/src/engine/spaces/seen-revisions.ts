import { sha256 } from "@noble/hashes/sha2.js";
import { toBase64, utf8 } from "../../crypto/bytes";
import { damaged } from "../../crypto/failure";
import { changeSeen, readSeen } from "../../device/seen";
import { grouped } from "./grouped";
import type { SpaceRef } from "./types";

/** An entry's revision, and a digest of it. */
type Seen = [revision: number, digest: string];

/** One record has the entries whose ids begin alike. Its `id` is concealed, so they are put there. */
interface Shard {
  id: string;
}

const SHARDS = "0123456789abcdef".split("");
const MOST_IN_A_SHARD = 5000;
const DIGEST_LENGTH = 18;

/**
 * The latest revisions that this browser has verified in one space, without their names. Nothing
 * signed says that a revision is the latest, so only this can show that a gateway has gone back.
 */
export class SeenRevisions {
  readonly #space: SpaceRef;
  readonly #seen = new Map<string, Seen>();
  readonly #unsaved = new Map<string, Seen>();

  private constructor(space: SpaceRef) {
    this.#space = space;
  }

  /** Read them before asking the gateway, as other tabs move them on. */
  static async of(space: SpaceRef, ids = SHARDS): Promise<SeenRevisions> {
    const revisions = new SeenRevisions(space);
    for (const shard of new Set(ids.map(shardOf))) {
      const held = entriesIn(await readSeen<Shard>(revisions.#recordOf(shard)));
      held.forEach((seen, id) => revisions.#seen.set(id, seen));
    }
    return revisions;
  }

  ids(): Iterable<string> {
    return this.#seen.keys();
  }

  has(id: string): boolean {
    return this.#seen.has(id);
  }

  /** Whether exactly these bytes were verified before. */
  is(id: string, encoded: string): boolean {
    const seen = this.#seen.get(id);
    return seen !== undefined && seen[1] === digestOf(encoded);
  }

  /** Refuses an earlier revision than was seen, and another of the same number. */
  check(id: string, revision: number, encoded: string): void {
    const [seen = 0] = this.#seen.get(id) ?? [];
    if (revision <= seen && !this.is(id, encoded)) {
      throw wentBack(`has ${revision < seen ? "an earlier" : "another"} revision of it`);
    }
  }

  note(id: string, revision: number, encoded: string): void {
    if (revision <= (this.#seen.get(id)?.[0] ?? 0)) return;
    const seen: Seen = [revision, digestOf(encoded)];
    this.#seen.set(id, seen);
    this.#unsaved.set(id, seen);
  }

  /** A full shard drops what was noted first. */
  async save(): Promise<void> {
    const shards = grouped(this.#unsaved, ([id]) => shardOf(id));
    this.#unsaved.clear();
    for (const [shard, noted] of shards) {
      await changeSeen<Shard>(this.#recordOf(shard), (record) => {
        const held = entriesIn(record);
        for (const [id, seen] of noted) {
          if (seen[0] <= (held.get(id)?.[0] ?? 0)) continue;
          held.delete(id);
          held.set(id, seen);
        }
        return { id: JSON.stringify([...held].slice(-MOST_IN_A_SHARD)) };
      });
    }
  }

  #recordOf(shard: string): string {
    return `space/${this.#space.originId}/${this.#space.id}/${shard}`;
  }
}

export function wentBack(how: string) {
  return damaged(
    `The entry has gone back since this browser saw it, as the gateway ${how}: if it was restored from a ` +
      "backup, use “Forget seen versions” in “My devices”, and otherwise tell an administrator.",
  );
}

const shardOf = (id: string) => id.charAt(0);

const digestOf = (encoded: string) => toBase64(sha256(utf8(encoded)).subarray(0, DIGEST_LENGTH));

function entriesIn(record: Shard | undefined): Map<string, Seen> {
  return new Map(record?.id ? (JSON.parse(record.id) as [string, Seen][]) : []);
}
