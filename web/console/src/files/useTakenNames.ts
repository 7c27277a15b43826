import { useLoad } from "../api/queries";
import { checkFileName } from "../crypto/names";
import { useEngine, useOnceEnrolled } from "../device/useDevice";
import type { Item } from "../engine/batch";
import { filesNamed } from "../engine/lookups";
import { useSession } from "../session/context";
import { useSettled } from "../ui/useSettled";
import { sortOut } from "./taken-names";

/** Which of the items' names are taken, and the access from which their new versions start. */
export function useTakenNames(items: Item[]) {
  const { me } = useSession();
  const engine = useEngine();
  const enrolled = useOnceEnrolled();
  const names = items.map(({ name }) => name).join("\n");
  const settled = useSettled(names) === names;
  const taken = useLoad(
    ["taken names", names, enrolled.key],
    async (api) => sortOut(await filesNamed(api, items.flatMap(storable)), me.id),
    { enabled: enrolled.enabled && settled, staleTime: "static", gcTime: 0 },
  );
  const model = taken.data?.usual[0] ?? taken.data?.ended[0];
  const start = useLoad(
    ["starting access", model],
    async () => (model ? (await engine()).startingAccess(model) : null),
    // Each time that it is loaded, the audit trail records an open.
    { staleTime: "static", gcTime: 0 },
  );
  return { taken, start };
}

/** A name that no file can have is refused when its turn comes, and stops none of the others. */
function storable({ name }: Item): string[] {
  try {
    return [checkFileName(name)];
  } catch {
    return [];
  }
}
