import "./spaces.css";
import { ChevronRight, Folder } from "lucide-react";
import { useRef, useState } from "react";
import type { SpaceItem } from "../engine/spaces/types";
import { Pager } from "../ui/Pager";
import { Failure, Loading } from "../ui/states";
import { ROWS_AT_A_TIME } from "../ui/Table";
import type { Place } from "./parts";
import { type Space, useInSpace } from "./space";
import { BY_NAME } from "./useItems";

/** The state of a {@link FolderPicker}. `folder` is the one that is open, once that has loaded. */
export function useFolderChoice(space: Space, start: string) {
  const [at, setAt] = useState({ id: start, page: 0 });
  const view = { ...BY_NAME, offset: at.page * ROWS_AT_A_TIME, limit: ROWS_AT_A_TIME };
  const query = useInSpace(space, ["folders", at], (spaces) =>
    spaces.children(space, at.id, { ...view, only: "folders" }),
  );
  const trail: Place[] = [space, ...(query.data?.trail ?? [])];
  return { at, setAt, query, trail, folder: query.isSuccess ? trail.at(-1) : undefined };
}

interface PickerProps {
  choice: ReturnType<typeof useFolderChoice>;
  /** Folders that cannot be gone into, as they are what is being moved. */
  without?: readonly SpaceItem[];
}

/** Walks through a space's folders. The one that is open is the choice. */
export function FolderPicker({ choice: { at, setAt, query, trail }, without = [] }: PickerProps) {
  const holder = useRef<HTMLDivElement>(null);
  const barred = new Set(without.map(({ id }) => id));
  const open = (id: string) => {
    // The button that was pressed goes away.
    holder.current?.focus();
    setAt({ id, page: 0 });
  };
  const { data, error } = query;
  return (
    <div ref={holder} className="folder-picker" role="group" aria-label="Folder" tabIndex={-1}>
      <ol className="crumbs">
        {trail.map(({ id, name }, depth) => (
          <li key={id}>
            {depth > 0 && <ChevronRight aria-hidden />}
            <button
              type="button"
              className="link"
              aria-current={id === at.id ? "location" : undefined}
              onClick={() => open(id)}
            >
              <bdi>{name}</bdi>
            </button>
          </li>
        ))}
      </ol>
      <div className="folders">
        {error && <Failure error={error} />}
        {!data && !error && <Loading />}
        {data?.total === 0 && <p className="muted">There is no folder in here.</p>}
        {data?.items.map(({ id, name }) => (
          <button key={id} type="button" disabled={barred.has(id)} onClick={() => open(id)}>
            <Folder aria-hidden />
            <bdi className="grow clip">{name}</bdi>
            <ChevronRight aria-hidden />
          </button>
        ))}
      </div>
      {data && (
        <Pager page={at.page} total={data.total} onPage={(page) => setAt({ ...at, page })} />
      )}
    </div>
  );
}
