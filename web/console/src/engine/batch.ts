import { Fault, type FaultKind, messageOf } from "../api/problem";
import { checkFileName } from "../crypto/names";
import { accessTo } from "./access";
import type { Context } from "./context";
import { contentOf } from "./detached";
import { filesNamed } from "./lookups";
import { type Access, type Sealers, sealersFor } from "./sealers";
import type { FileInfo } from "./stored";
import { store } from "./uploader";

/** A file on the user's disk, with the name under which it is to be stored. */
export interface Item {
  name: string;
  file: File;
}

/** An item as the user confirmed it. */
export interface Write extends Item {
  /** Their own file of that name, as they were shown it. */
  replaces: FileInfo | undefined;
  /** It takes that file's roles and expiry, and not those of the others. */
  keepsAccess?: boolean;
}

/** By each write's place in its batch. Those that are in neither list were not reached. */
export interface BatchReport {
  stored: number[];
  failed: { index: number; kind: FaultKind; why: string }[];
}

export interface Listeners {
  onSent: (length: number) => void;
  onStored: (index: number) => void;
}

export function storeAll(
  context: Context,
  writes: Write[],
  access: Access,
  { onSent, onStored }: Listeners,
): Promise<BatchReport> {
  const shared = sealersFor(context, access);
  const work = async (write: Write, index: number) => {
    await storeOne(context, write, shared, onSent);
    onStored(index);
  };
  return inTurn(context, writes, work, ({ keepsAccess }) => !keepsAccess);
}

/**
 * An item that fails is noted, and the rest go on while there is a server to take them.
 *
 * @param speaksForAll whether the others would be refused too, if this one is not allowed
 */
export async function inTurn<T>(
  { signal }: Context,
  items: T[],
  work: (item: T, index: number) => Promise<void>,
  speaksForAll: (item: T) => boolean = () => true,
): Promise<BatchReport> {
  const report: BatchReport = { stored: [], failed: [] };
  for (const [index, item] of items.entries()) {
    try {
      signal?.throwIfAborted();
      await work(item, index);
      report.stored.push(index);
    } catch (error) {
      if (signal?.aborted) break;
      const kind = error instanceof Fault ? error.kind : "internal";
      report.failed.push({ index, kind, why: messageOf(error) });
      if (kind === "unreachable" || kind === "not-signed-in") break;
      if (kind === "not-allowed" && speaksForAll(item)) break;
    }
  }
  return report;
}

async function storeOne(
  context: Context,
  { name, file, replaces, keepsAccess }: Write,
  shared: Sealers,
  onSent: Listeners["onSent"],
): Promise<void> {
  await checkUnchanged(context, checkFileName(name), replaces);
  const sealers =
    replaces && keepsAccess ? sealersFor(context, await accessTo(context, replaces)) : shared;
  await store(context, { name, size: file.size, plaintext: contentOf(file), onSent }, sealers);
}

/** A file that was recalled or shared again while its write waited is not opened up by it. */
async function checkUnchanged({ api, account }: Context, name: string, shown?: FileInfo) {
  const found = (await filesNamed(api, [name])).find(({ ownerId }) => ownerId === account.userId);
  if (stateOf(found) !== stateOf(shown)) {
    throw new Fault(
      "conflict",
      "What is stored under that name has changed since you chose the roles: look at it, and drop the file again if it is still needed.",
    );
  }
}

function stateOf(file: FileInfo | undefined): string {
  const { id, version, policy, expires, recalled, recalledByAdministrator } = file ?? {};
  return JSON.stringify([id, version, policy, expires, recalled, recalledByAdministrator]);
}
