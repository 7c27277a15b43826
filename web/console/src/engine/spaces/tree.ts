import { sha256 } from "@noble/hashes/sha2.js";
import type { Schemas } from "../../api/client";
import { Fault } from "../../api/problem";
import type { Attributes } from "../../crypto/attributes";
import { fromBase64, toBase64, utf8 } from "../../crypto/bytes";
import { type Entry, parseEntry, verifyEntry } from "../../crypto/entry";
import { MAX_DEPTH } from "../../crypto/entry-names";
import { idOfHash } from "../../crypto/ids";
import type { NameKey } from "../../crypto/name-key";
import type { Position } from "../../crypto/position";
import type { Space } from "../../crypto/space";
import { type SeenRevisions, wentBack } from "./seen-revisions";
import type { SetAside } from "./types";

/** Purged entries count too. */
const MOST_ENTRIES = 2_000_000;

/** An entry as the gateway listed it. Nothing in it is believed until it is `sound`. */
export interface Node extends Position {
  listed: Schemas["ListedEntry"];
  tag: string;
  attributes: Attributes | undefined;
  sound: boolean;
  /** Why it was set aside. */
  flaw: string | undefined;
}

export type Named = Node & { attributes: Attributes };

/** Shared by all trees, so that a tree which takes another's place has a higher stamp. */
let stamps = 0;

/**
 * A space's index, in memory only. A signature costs about a millisecond, so an entry is checked
 * when it is shown or used, and at once only if it differs from one that was known.
 */
export class Tree {
  /** Rises with every change. */
  stamp = ++stamps;

  readonly #space: Space;
  readonly #names: NameKey;
  readonly #seen: SeenRevisions;
  readonly #nodes = new Map<string, Node>();
  readonly #children = new Map<string, Set<Node>>();
  readonly #byTag = new Map<string, Node>();
  readonly #unreadable = new Map<string, string>();

  constructor(space: Space, names: NameKey, seen: SeenRevisions) {
    this.#space = space;
    this.#names = names;
    this.#seen = seen;
  }

  get size(): number {
    return this.#nodes.size + this.#unreadable.size;
  }

  /** An earlier revision than one that is held changes nothing: it may just have been under way. */
  take(listed: Schemas["ListedEntry"]): void {
    if (this.size >= MOST_ENTRIES) throw tooLarge();
    this.stamp = ++stamps;
    const node = this.#parsed(listed);
    if (!node) return;
    const held = this.#nodes.get(node.id);
    if (held?.listed.entry === listed.entry) {
      held.listed = listed;
    } else if (!held || node.revision >= held.revision || !this.isSound(held)) {
      if (held) this.#unlink(held);
      this.#link(node);
      const known = held !== undefined || this.#seen.has(node.id);
      if (known && !this.#seen.is(node.id, listed.entry)) this.isSound(node);
    }
  }

  get(id: string): Node | undefined {
    return this.#nodes.get(id);
  }

  all(): Iterable<Node> {
    return this.#nodes.values();
  }

  /** Those out of the bin. */
  childrenOf(id: string): Node[] {
    return [...(this.#children.get(id) ?? [])].filter(({ removed }) => !removed);
  }

  /** The sound entry out of the bin whose name clashes with this one. */
  childNamed(parentId: string, name: string): Named | undefined {
    const node = this.#byTag.get(toBase64(this.#names.tag(parentId, name)));
    return node && this.isSound(node) ? node : undefined;
  }

  /** The ids of the entries in these folders that have or had this name. They are not checked. */
  everNamed(parentIds: string[], name: string): string[] {
    return parentIds.flatMap((parentId) => {
      const tag = toBase64(this.#names.tag(parentId, name));
      const children = [...(this.#children.get(parentId) ?? [])];
      return children.filter((node) => node.tag === tag).map(({ id }) => id);
    });
  }

  /** The folders from the top down to the entry's own. Undefined if they do not lead to the top. */
  above(node: Node): Node[] | undefined {
    const trail: Node[] = [];
    for (let id = node.parentId; id !== this.#space.id;) {
      const parent = this.#nodes.get(id);
      if (!parent?.folder || trail.length === MAX_DEPTH) return undefined;
      trail.push(parent);
      id = parent.parentId;
    }
    return trail.reverse();
  }

  /** Opens its box, which any reader could have made. That is enough to sort and search by. */
  isNamed(node: Node): node is Named {
    return this.#passes(node, () => {
      node.attributes ??= this.#names.attributesOf(entryOf(node.listed));
    });
  }

  /** Whether an editor signed it, and this browser has seen no later revision. */
  isSound(node: Node): node is Named {
    if (node.sound) return true;
    const { id, revision, listed } = node;
    const signed = this.#passes(node, () => {
      if (this.#seen.is(id, listed.entry)) return;
      verifyEntry(entryOf(listed), this.#space.id, this.#space.editorKey);
      this.#seen.check(id, revision, listed.entry);
      this.#seen.note(id, revision, listed.entry);
    });
    return (node.sound = signed && this.isNamed(node));
  }

  /** Those found to be bad so far, those that hang nowhere, and those that were seen and are gone. */
  setAside(): SetAside[] {
    const aside = Array.from(this.#unreadable, ([id, why]) => ({ id, why }));
    for (const node of this.#nodes.values()) {
      const why = node.flaw ?? (this.above(node) ? undefined : ADRIFT);
      if (why !== undefined && !this.#isBinned(node)) aside.push({ id: node.id, why });
    }
    for (const id of this.#seen.ids()) {
      if (!this.#nodes.has(id)) aside.push({ id, why: wentBack("no longer lists it").message });
    }
    return aside;
  }

  /** A bad entry is out of the way once an editor has signed it as removed. */
  #isBinned(node: Node): boolean {
    const { id, removed, listed } = node;
    return removed && (this.isSound(node) || (listed.purged && this.#seen.is(id, listed.entry)));
  }

  #passes(node: Node, check: () => void): boolean {
    try {
      if (node.flaw === undefined) check();
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      node.flaw = error.message;
      this.stamp = ++stamps;
    }
    return node.flaw === undefined;
  }

  #parsed(listed: Schemas["ListedEntry"]): Node | undefined {
    try {
      const { position, tag } = entryOf(listed);
      const state = { attributes: undefined, sound: false, flaw: undefined };
      return { ...position, listed, tag: toBase64(tag), ...state };
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      this.#unreadable.set(idOfHash(sha256(utf8(listed.entry))), error.message);
      return undefined;
    }
  }

  #link(node: Node): void {
    this.#nodes.set(node.id, node);
    this.#children.set(node.parentId, (this.#children.get(node.parentId) ?? new Set()).add(node));
    if (!node.removed) this.#byTag.set(node.tag, node);
  }

  #unlink(node: Node): void {
    this.#children.get(node.parentId)?.delete(node);
    if (this.#byTag.get(node.tag) === node) this.#byTag.delete(node.tag);
  }
}

export const ADRIFT =
  "The gateway lists no folders that lead from the top of the space to this entry: tell an administrator.";

const entryOf = ({ entry }: Schemas["ListedEntry"]): Entry => parseEntry(fromBase64(entry));

function tooLarge(): Fault {
  return new Fault(
    "too-large",
    `This space has had more than ${MOST_ENTRIES.toLocaleString("en")} files and folders, which a browser cannot hold: use the command line.`,
  );
}
