import { body } from "../../api/client";
import { failedAs } from "../../crypto/failure";
import { checkId } from "../../crypto/ids";
import type { Context } from "../context";
import { type Jobs, meter } from "../jobs";
import * as changes from "./changes";
import { writeHeaders } from "./headers";
import { folderTrail, itemOf, itemsOf, live, locate, pathOf, tryLocate } from "./items";
import { inBin, Listings, matching, named, withPath } from "./listings";
import { moveAllIn } from "./moving-in";
import type { OpenSpace } from "./open-space";
import { OpenSpaces } from "./open-spaces";
import type { SpaceItem, SpaceRef, SpaceWork } from "./types";
import { checkFile, earlierIn, latestIn, openInSpace, versionsOf } from "./versions";
import { storeAll } from "./writer";
import { ownFiles, selection, zipOf } from "./zip";

/** Hands each request to the part that does it. No key ever comes back. */
export class Spaces implements SpaceWork {
  readonly #context: Context;
  readonly #jobs: Jobs;
  readonly #open: OpenSpaces;
  readonly #listings = new Listings();

  constructor(context: Context, jobs: Jobs) {
    this.#context = context;
    this.#jobs = jobs;
    this.#open = new OpenSpaces(context);
  }

  list: SpaceWork["list"] = async () => {
    const { found, unreachable } = await this.#open.visible();
    return { spaces: found.map(({ info }) => info), unreachable };
  };

  open: SpaceWork["open"] = async (ref, onRead) => {
    const found = await this.#open.find(ref);
    await this.#open.get(ref, found, onRead);
    return found.info;
  };

  /** The keys and the index of a space that the user is no longer in do not stay in memory. */
  refresh: SpaceWork["refresh"] = (ref) =>
    this.#in(ref, async (space) => {
      await space.refresh().catch((error: unknown) => {
        if (failedAs(error, "not-allowed", "not-found")) this.#close(ref);
        throw error;
      });
      return space.tree.stamp;
    });

  children: SpaceWork["children"] = (ref, folderId, view) =>
    this.#in(ref, async (space) => {
      const { tree } = space;
      const trail = itemsOf(folderTrail(space, folderId));
      const wanted = () => tree.childrenOf(folderId).filter(({ folder }) => folder || !view.only);
      const what = ["children", folderId, view.only];
      return {
        ...(await this.#listings.page(tree, what, view, () => named(tree, wanted()))),
        trail,
      };
    });

  item: SpaceWork["item"] = (ref, id) =>
    this.#in(ref, ({ tree }) => {
      const located = locate(tree, id);
      return { item: itemOf(located), trail: itemsOf(located.trail) };
    });

  find: SpaceWork["find"] = (ref, folderId, names) =>
    this.#in(ref, async (space) => {
      await space.refresh();
      return names.map((name) => itemAt(space, folderId, name));
    });

  search: SpaceWork["search"] = (ref, folderId, text, view) =>
    this.#in(ref, ({ tree }) =>
      this.#listings.page(tree, ["search", folderId, text], view, () =>
        matching(tree, folderId, text),
      ),
    );

  bin: SpaceWork["bin"] = (ref, view) =>
    this.#in(ref, ({ tree }) => this.#listings.page(tree, ["bin"], view, () => inBin(tree)));

  setAside: SpaceWork["setAside"] = (ref) => this.#in(ref, ({ tree }) => tree.setAside());

  removeSetAside: SpaceWork["removeSetAside"] = (ref, id) =>
    this.#change(ref, (space) => changes.removeSetAside(this.#context, space, id));

  mkdir: SpaceWork["mkdir"] = async (ref, folderId, name) => {
    const id = await this.#change(ref, (space) =>
      changes.mkdir(this.#context, space, folderId, name),
    );
    return (await this.item(ref, id)).item;
  };

  rename: SpaceWork["rename"] = async (ref, item, name) => {
    await this.#change(ref, (space) => changes.rename(this.#context, space, item, name));
    return (await this.item(ref, item.id)).item;
  };

  move: SpaceWork["move"] = (ref, items, folderId) =>
    this.#change(ref, (space) => changes.move(this.#context, space, items, folderId));

  remove: SpaceWork["remove"] = (ref, items) =>
    this.#change(ref, (space) => changes.remove(this.#context, space, items));

  restore: SpaceWork["restore"] = (ref, items, to = {}) =>
    this.#change(ref, (space) => changes.restore(this.#context, space, items, to));

  purge: SpaceWork["purge"] = (ref, ids) =>
    this.#change(ref, (space) => changes.purge(this.#context, space, ids));

  store: SpaceWork["store"] = (job, ref, folderId, writes, progress, onStored) => {
    const context = this.#jobs.begin(job);
    const total = writes.reduce((sum, { file }) => sum + (file?.size ?? 0), 0);
    const listeners = { onSent: meter(progress, total), onStored };
    return this.#change(ref, (space) => storeAll(context, space, folderId, writes, listeners));
  };

  versions: SpaceWork["versions"] = (ref, id) =>
    this.#in(ref, async (space) => {
      await space.refreshFor([id]);
      return versionsOf(this.#context, space, locate(space.tree, id));
    });

  prune: SpaceWork["prune"] = async (_, id, before) => {
    const params = { path: { id: checkId(id) }, query: { before: String(before) } };
    const { gateway } = this.#context.api;
    return (await body(gateway.DELETE("/api/v1/gateway/files/{id}/versions", { params }))).versions;
  };

  openFile: SpaceWork["openFile"] = (job, ref, id, version) => {
    const context = this.#jobs.begin(job);
    return this.#in(ref, async (space) => {
      await space.refreshFor([id]);
      const located = live(space.tree, id);
      const latest = latestIn(checkFile(located.node));
      const earlier = version === latest.version ? undefined : version;
      const wanted = earlier ? await earlierIn(context, space, located, earlier) : latest;
      const { writer, plaintext } = await openInSpace(context, space, wanted);
      this.#jobs.offer(job, plaintext);
      return { size: wanted.size, writer, contentSigned: true, earlier };
    });
  };

  openZip: SpaceWork["openZip"] = (job, ref, ids) => {
    const context = this.#jobs.begin(job);
    return this.#in(ref, async (space) => {
      await space.refreshFor(ids);
      const { items, leftOut } = await selection(space, ids);
      const { size, content } = zipOf(context, items);
      this.#jobs.offer(job, content);
      return { size, files: items.filter(({ reading }) => reading).length, leftOut };
    });
  };

  openZipOfFiles: SpaceWork["openZipOfFiles"] = async (job, files) => {
    const context = this.#jobs.begin(job);
    const { size, content } = zipOf(context, await ownFiles(context, files));
    this.#jobs.offer(job, content);
    return { size };
  };

  writeHeaders: SpaceWork["writeHeaders"] = (job, ref, onWritten) => {
    const context = this.#jobs.begin(job);
    return this.#in(ref, (space) => writeHeaders(context, space, onWritten));
  };

  moveIn: SpaceWork["moveIn"] = (job, ref, folderId, moves, onMoved) => {
    const context = this.#jobs.begin(job);
    return this.#change(ref, (space) => moveAllIn(context, space, folderId, moves, onMoved));
  };

  pathsOf: SpaceWork["pathsOf"] = (ref, ids) =>
    this.#in(ref, async (space) => {
      await space.refresh();
      const { tree } = space;
      const found = ids
        .flatMap((id) => tree.get(id) ?? [])
        .flatMap((one) => tryLocate(tree, one) ?? []);
      return Object.fromEntries(found.map((located) => [located.node.id, pathOf(located)]));
    });

  idsMatching: SpaceWork["idsMatching"] = (ref, text, most) =>
    this.#in(ref, (space) => space.refresh().then(() => withPath(space.tree, text, most)));

  everAt: SpaceWork["everAt"] = (ref, path) =>
    this.#in(ref, async (space) => {
      await space.refresh();
      const { tree } = space;
      const ids = path
        .split("/")
        .reduce((parents, name) => tree.everNamed(parents, name), [ref.id]);
      return ids.map((id) => itemOf(locate(tree, id)));
    });

  close: SpaceWork["close"] = () => {
    this.#close();
    return Promise.resolve();
  };

  #close(ref?: SpaceRef): void {
    this.#open.close(ref);
    this.#listings.forget();
  }

  /** Whatever the work has verified is remembered before the page learns of it. */
  async #in<T>(ref: SpaceRef, work: (space: OpenSpace) => T | Promise<T>): Promise<T> {
    const space = await this.#open.get(ref);
    try {
      return await work(space);
    } finally {
      await space.remember();
    }
  }

  /** The feed then brings the gateway's word on the change, which stands even if that fails. */
  #change<T>(ref: SpaceRef, work: (space: OpenSpace) => Promise<T>): Promise<T> {
    return this.#in(ref, async (space) => {
      const result = await work(space);
      await space.refresh().catch(() => undefined);
      return result;
    });
  }
}

function itemAt({ tree }: OpenSpace, folderId: string, path: string): SpaceItem | undefined {
  const id = path
    .split("/")
    .reduce<string | undefined>((at, name) => at && tree.childNamed(at, name)?.id, folderId);
  return id === undefined ? undefined : itemOf(locate(tree, id));
}
