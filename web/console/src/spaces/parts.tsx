import { ChevronRight, File, Folder } from "lucide-react";
import { Link } from "react-router";
import type { SpaceItem } from "../engine/spaces/types";
import { folderOf, sizeOf } from "../files/paths";
import { useSession } from "../session/context";
import { Button } from "../ui/Button";
import { Badge } from "../ui/states";
import { plural, quote } from "../ui/text";
import { Time } from "../ui/Time";
import { itemAddress } from "./addresses";
import type { Space } from "./space";
import type { Items } from "./useItems";

/** A folder, or the space as its top one. */
export type Place = Pick<SpaceItem, "id" | "name">;

/** “a.csv”, or "3 items". */
export function describe(items: readonly SpaceItem[]): string {
  const [only] = items.length === 1 ? items : [];
  return only ? quote(only.name) : plural(items.length, "item");
}

interface CrumbsProps {
  space: Space;
  /** The folders below the top one. */
  trail: readonly Place[];
  here?: boolean;
}

export function Crumbs({ space, trail, here }: CrumbsProps) {
  return (
    <nav aria-label="Folders" className="grow">
      <ol className="crumbs">
        {[space, ...trail].map(({ id, name }, depth) => (
          <li key={id}>
            {depth > 0 && <ChevronRight aria-hidden />}
            <Link
              to={itemAddress(space, { id, folder: true })}
              aria-current={here && depth === trail.length ? "page" : undefined}
              data-drop={id}
            >
              <bdi>{name}</bdi>
            </Link>
          </li>
        ))}
      </ol>
    </nav>
  );
}

/** `scattered` says where it lies, for a listing of more than one folder. */
export function ItemName(props: { space: Space; item: SpaceItem; scattered: boolean }) {
  const { space, item, scattered } = props;
  const name = (
    <>
      {item.folder && <span className="unseen">Folder </span>}
      <bdi>{item.name}</bdi>
    </>
  );
  return (
    <div className={item.folder ? "entry accent" : "entry"}>
      {item.folder ? <Folder aria-hidden /> : <File aria-hidden />}
      <div>
        {item.removed ? (
          <strong>{name}</strong>
        ) : (
          <Link to={itemAddress(space, item)} draggable={false}>
            {name}
          </Link>
        )}
        {scattered && (
          <small>
            <bdi>{folderOf(item.path)}</bdi>
          </small>
        )}
      </div>
      {item.recalled && <Badge tone="bad">Recalled</Badge>}
    </div>
  );
}

export function Size({ item }: { item: SpaceItem }) {
  return item.folder ? null : <span className="clip">{sizeOf(item.size)}</span>;
}

export function When({ at, dayOnly }: { at: number; dayOnly?: boolean }) {
  // The gateway or another device may have given a number that is no time.
  const time = new Date(at);
  const year = time.getUTCFullYear();
  return year > 1000 && year < 9999 && <Time at={time.toISOString()} dayOnly={dayOnly} />;
}

/** A partner's user may have the name of the one who is signed in. */
export function Who({ space, name }: { space: Space; name: string }) {
  const { me } = useSession();
  return space.atHome && name === me.name ? "You" : <bdi>{name}</bdi>;
}

/** Extends a selection beyond the page that is shown. */
export function SelectAll({ items: { total, query, selection, selectAll } }: { items: Items }) {
  if (total === query.data?.items.length || selection.chosen.length >= total) return null;
  return (
    <Button variant="quiet" onClick={selectAll}>
      Select all {total.toLocaleString()}
    </Button>
  );
}
