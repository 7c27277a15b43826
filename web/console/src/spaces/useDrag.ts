import { type DragEvent, useEffect, useEffectEvent, useRef, useState } from "react";
import type { SpaceItem } from "../engine/spaces/types";
import { dropTargetOf } from "../files/useDrop";
import type { Place } from "./parts";

/** It carries nothing, so that no name can be dropped into another program. */
const TYPE = "application/x-roleseal-items";

/**
 * Moves rows that are dragged onto a folder, which is any element whose `data-drop` has a place.
 * `over` is the folder that would take them now.
 */
export function useDrag(
  placeOf: (id: string) => Place | undefined,
  move: (items: SpaceItem[], to: Place) => void,
) {
  const dragged = useRef<SpaceItem[]>([]);
  const [over, setOver] = useState<string>();
  const onDrag = useEffectEvent((event: globalThis.DragEvent) => {
    if (!event.dataTransfer?.types.includes(TYPE)) return;
    const items = dragged.current;
    const place = placeOf(dropTargetOf(event));
    const takes =
      place !== undefined &&
      items.every(({ id }) => id !== place.id) &&
      items.some(({ parentId }) => parentId !== place.id);
    setOver(takes && event.type !== "drop" ? place.id : undefined);
    if (!takes) return;
    event.preventDefault();
    if (event.type === "drop") move(items, place);
  });
  useEffect(() => {
    const control = new AbortController();
    for (const type of ["dragenter", "dragover", "drop"] as const) {
      addEventListener(type, (event) => onDrag(event), control);
    }
    return () => control.abort();
  }, []);
  const sourceOf = (items: () => SpaceItem[]) => ({
    draggable: true,
    onDragStart: ({ dataTransfer }: DragEvent) => {
      dragged.current = items();
      dataTransfer.setData(TYPE, "items");
      dataTransfer.effectAllowed = "move";
    },
    onDragEnd: () => {
      dragged.current = [];
      setOver(undefined);
    },
  });
  return { over, sourceOf };
}
