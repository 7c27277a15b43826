import { useEffect, useEffectEvent, useState } from "react";
import { invalid } from "../crypto/failure";
import type { Item } from "../engine/batch";
import { toastFailure } from "../ui/toast";

export interface Dropped {
  items: Item[];
  emptyFolders: string[];
}

/** A file, or the name of a folder that holds nothing. */
type Found = Item | string;

/**
 * Takes files and folders that are dropped anywhere in the window. An element with `data-drop` is a
 * target, which that value names; anywhere else is the empty target. While something is over the
 * window, it tells the target.
 */
export function useDrop(take: (dropped: Dropped, target: string) => void): string | undefined {
  const [over, setOver] = useState<string>();
  const onDropped = useEffectEvent(take);
  useEffect(() => {
    const control = new AbortController();
    type Act = (target: string, data: DataTransfer) => void;
    const on = (type: "dragover" | "dragleave" | "drop", act: Act) =>
      addEventListener(
        type,
        (event) => {
          if (!event.dataTransfer?.types.includes("Files")) return;
          event.preventDefault();
          act(dropTargetOf(event), event.dataTransfer);
        },
        control,
      );
    on("dragover", (target) => setOver(target));
    on("dragleave", () => setOver(undefined));
    on("drop", (target, data) => {
      setOver(undefined);
      foundIn(data).then(
        (found) => {
          const items = found.filter((one) => typeof one !== "string");
          const emptyFolders = found.filter((one) => typeof one === "string");
          onDropped({ items, emptyFolders }, target);
        },
        () =>
          toastFailure(
            invalid("Some of these files cannot be read: check that you may open them."),
          ),
      );
    });
    return () => control.abort();
  }, []);
  return over;
}

export function dropTargetOf({ target }: { target: EventTarget | null }): string {
  const element = target instanceof Text ? target.parentElement : target;
  const marked = element instanceof Element ? element.closest("[data-drop]") : null;
  return marked?.getAttribute("data-drop") ?? "";
}

/** The browser empties the data once the event is over, so all of it is taken before any waiting. */
async function foundIn(data: DataTransfer): Promise<Found[]> {
  const found = Array.from(data.items, async (item) => {
    const entry = item.webkitGetAsEntry();
    const file = item.getAsFile();
    return entry?.isDirectory ? foundUnder(entry) : file ? [{ name: file.name, file }] : [];
  });
  return (await Promise.all(found)).flat();
}

async function foundUnder(entry: FileSystemEntry): Promise<Found[]> {
  const name = entry.fullPath.slice(1);
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject),
    );
    return [{ name, file }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const batches: Found[][] = [];
  // Each call gives only some of a folder's entries.
  for (;;) {
    const some = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (some.length === 0) return batches.length === 0 ? [name] : batches.flat();
    batches.push((await Promise.all(some.map(foundUnder))).flat());
  }
}
