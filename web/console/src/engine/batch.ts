import { Fault } from "../api/problem";
import { checkFileName } from "../crypto/names";
import { accessTo } from "./access";
import type { Context } from "./context";
import { contentOf } from "./detached";
import { filesNamed } from "./lookups";
import { type Access, sealersFor } from "./sealers";
import { type Sealed, storeInRuns } from "./small-writes";
import type { FileInfo } from "./stored";
import type { BatchReport } from "./turns";
import { sealOwn, store } from "./uploader";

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
  const sealersOf = async ({ replaces, keepsAccess }: Write) =>
    replaces && keepsAccess ? sealersFor(context, await accessTo(context, replaces)) : shared;
  return storeInRuns(context, writes, {
    sizeOf: ({ file }) => file.size,
    async alone(write) {
      const { name, file, replaces } = write;
      checkUnchanged((await ownNamed(context, [checkFileName(name)]))[0], replaces);
      const content = { name, size: file.size, plaintext: contentOf(file), onSent };
      await store(context, content, await sealersOf(write));
    },
    async together(some) {
      const stored = await ownNamed(context, some.flatMap(nameIfSound));
      return async (write): Promise<Sealed> => {
        const name = checkFileName(write.name);
        const latest = stored.find((file) => file.name === name);
        checkUnchanged(latest, write.replaces);
        const content = { name, size: write.file.size, plaintext: contentOf(write.file), onSent };
        return sealOwn(context, content, latest, await sealersOf(write));
      };
    },
    speaksForAll: (index) => !writes[index]?.keepsAccess,
    onStored,
  });
}

/** A bad name fails when its own turn comes. */
function nameIfSound({ name }: Write): string[] {
  try {
    return [checkFileName(name)];
  } catch {
    return [];
  }
}

async function ownNamed({ api, account }: Context, names: string[]): Promise<FileInfo[]> {
  return (await filesNamed(api, names)).filter(({ ownerId }) => ownerId === account.userId);
}

/** A file that was recalled or shared again while its write waited is not opened up by it. */
function checkUnchanged(found: FileInfo | undefined, shown: FileInfo | undefined): void {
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
