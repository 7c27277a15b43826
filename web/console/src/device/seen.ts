import { type Account, deviceRecordOf } from "./account";
import { conceal, isConcealed, reveal } from "./conceal";
import { change, deleteAll, deleteNamed, namesOf, read } from "./storage";

// The records of seen versions. Their names and their files' ids are concealed, so that the next
// person at this browser cannot tell which files were opened, even by guessing.

interface OfAFile {
  id: string;
}

const PREFIX = "seen/";
const ADOPTED = "adopted/";

export async function readSeen<T extends OfAFile>(name: string): Promise<T | undefined> {
  return revealed(await read<T>(PREFIX + conceal(name)));
}

export async function changeSeen<T extends OfAFile>(
  name: string,
  next: (held: T | undefined) => T,
): Promise<void> {
  await change<T>(PREFIX + conceal(name), (held) => {
    const changed = next(revealed(held));
    return { ...changed, id: conceal(changed.id) };
  });
}

export const forgetSeen = () => deleteAll(PREFIX);

/**
 * The first release kept these in the clear, for all users of the browser together. Each takes a
 * copy, and the last of them deletes the originals.
 */
export async function adoptPlainRecords(account: Pick<Account, "home" | "userId">): Promise<void> {
  const plain = (await namesOf(PREFIX)).filter((name) => !isConcealed(name.slice(PREFIX.length)));
  if (plain.length === 0) return;
  await change<boolean>(ADOPTED + deviceRecordOf(account), async (done) => {
    for (const name of done ? [] : plain) {
      const record = await read<OfAFile>(name);
      if (record) await changeSeen(name.slice(PREFIX.length), (held) => held ?? record);
    }
    return true;
  });
  const adopted = await namesOf(ADOPTED);
  if ((await namesOf("device/")).every((device) => adopted.includes(ADOPTED + device))) {
    await deleteNamed([...plain, ...adopted]);
  }
}

function revealed<T extends OfAFile>(record: T | undefined): T | undefined {
  return record && { ...record, id: reveal(record.id) };
}
