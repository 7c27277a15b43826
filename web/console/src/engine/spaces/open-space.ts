import { unreadable } from "../../api/bounded";
import { body } from "../../api/client";
import type { Attributes } from "../../crypto/attributes";
import { toBase64 } from "../../crypto/bytes";
import { encodeEntry, signEntry } from "../../crypto/entry";
import type { NameKey } from "../../crypto/name-key";
import type { Position } from "../../crypto/position";
import type { SigningKey } from "../../crypto/signing";
import type { Space } from "../../crypto/space";
import type { Context } from "../context";
import { editorKeyOf, nameKeyOf, readingOf } from "./keys";
import { SeenRevisions } from "./seen-revisions";
import { Tree } from "./tree";
import type { SpaceRef, SpaceInfo } from "./types";

/** In one reading of the feed. An honest gateway needs 2,000 for the largest index. */
const MOST_PAGES = 10_000;

/** A tree, and how far the feed has brought it. */
interface Reading {
  tree: Tree;
  feed: string | undefined;
  through: number;
}

/** A space whose keys and index are in memory. */
export class OpenSpace {
  readonly ref: SpaceRef;
  /** As the board listed it when it was opened. Its keys never change. */
  readonly listed: Space;
  readonly #context: Context;
  readonly #names: NameKey;
  readonly #seen: SeenRevisions;
  #reading: Reading;
  #following: Promise<unknown> = Promise.resolve();
  #editorKey: Promise<SigningKey> | undefined;

  private constructor(
    context: Context,
    ref: SpaceRef,
    listed: Space,
    names: NameKey,
    seen: SeenRevisions,
  ) {
    this.#context = context;
    this.ref = ref;
    this.listed = listed;
    this.#names = names;
    this.#seen = seen;
    this.#reading = this.#newReading(undefined);
  }

  static async open(
    context: Context,
    info: SpaceInfo,
    listed: Space,
    onRead?: (entries: number) => void,
  ): Promise<OpenSpace> {
    const ref = { id: info.id, originId: info.originId };
    const names = await nameKeyOf(context, info, listed);
    const space = new OpenSpace(context, ref, listed, names, await SeenRevisions.of(ref));
    await space.refresh(onRead);
    return space;
  }

  get tree(): Tree {
    return this.#reading.tree;
  }

  /** Reads the feed to its end, after any reading that is under way. */
  refresh(onRead?: (entries: number) => void): Promise<void> {
    const done = this.#following.then(() => this.#follow(onRead));
    this.#following = done.catch(() => undefined);
    return done;
  }

  /** Before these entries are opened or changed: none may be behind what another tab has seen. */
  async refreshFor(ids: string[]): Promise<void> {
    const seen = await SeenRevisions.of(this.ref, ids);
    await this.refresh();
    for (const node of ids.flatMap((id) => this.tree.get(id) ?? [])) {
      seen.check(node.id, node.revision, node.listed.entry);
    }
  }

  /** Opened when it is first needed, so that someone who only reads never holds it. */
  editorKey(): Promise<SigningKey> {
    return (this.#editorKey ??= editorKeyOf(this.#context, this.ref, this.listed).catch(
      (error: unknown) => {
        this.#editorKey = undefined;
        throw error;
      },
    ));
  }

  /** An entry as the API's JSON has it. */
  async sign(position: Position, attributes: Attributes): Promise<string> {
    const entry = signEntry(await this.editorKey(), this.#names, position, attributes);
    return toBase64(encodeEntry(entry));
  }

  /** Takes a revision that the gateway has accepted from this browser, ahead of the feed. */
  adopt({ id, revision }: Position, entry: string, size = this.tree.get(id)?.listed.size ?? 0) {
    if (this.tree.get(id)?.listed.entry === entry) return;
    const words = { change: 0, size, changedBy: "", changed: new Date().toISOString() };
    this.tree.take({ ...words, entry, recalled: false, purged: false });
    this.#seen.note(id, revision, entry);
  }

  /** Keeps the revisions that were verified since the last time. */
  remember(): Promise<void> {
    return this.#seen.save();
  }

  /** A new feed is read into a new tree, which is shown only once it is whole. */
  async #follow(onRead?: (entries: number) => void): Promise<void> {
    let reading = this.#reading;
    for (let pages = 0, more = true; more; pages++) {
      if (pages === MOST_PAGES) throw unreadable("a list of changes that has no end");
      const page = await this.#changesAfter(reading);
      if (page.feed !== reading.feed) reading = this.#newReading(page.feed);
      for (const listed of page.entries) reading.tree.take(listed);
      reading.through = page.through;
      more = page.more;
      onRead?.(reading.tree.size);
    }
    this.#reading = reading;
  }

  #changesAfter({ feed, through }: Reading) {
    const { path, query } = readingOf(this.ref);
    const params = { path, query: { ...query, feed, after: String(through) } };
    return body(
      this.#context.api.gateway.GET("/api/v1/gateway/spaces/{space}/changes", { params }),
    );
  }

  #newReading(feed: string | undefined): Reading {
    return { tree: new Tree(this.listed, this.#names, this.#seen), feed, through: 0 };
  }
}
