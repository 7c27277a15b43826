import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import {
  type ItemPage,
  MAX_PAGE,
  type SpaceItem,
  type SpaceWork,
  type View,
} from "../engine/spaces/types";
import { pagesFor } from "../ui/Pager";
import { type Column, ROWS_AT_A_TIME } from "../ui/Table";
import { toastFailure } from "../ui/toast";
import { useSelection } from "../ui/useSelection";
import { queriesOf, type Space, useSpaceWork } from "./space";

export type Order = Pick<View, "sort" | "descending">;
export type Ordering = [Order, (order: Order) => void];

export const BY_NAME: Order = { sort: "name", descending: false };
export const LATEST_FIRST: Order = { sort: "changed", descending: true };

/** Where a listing's items come from. `key` tells it from any other of its space. */
export interface Source {
  key: readonly unknown[];
  load: (spaces: SpaceWork, view: View) => Promise<ItemPage>;
}

export const idOf = ({ id }: { id: string }) => id;

export type Items = ReturnType<typeof useItems>;

/** One page of a listing. The worker sorts and keeps the rest, so its length costs the page nothing. */
export function useItems(space: Space, { key, load }: Source, [order, setOrder]: Ordering) {
  const work = useSpaceWork();
  const [page, setPage] = useState(0);
  const view = { ...order, offset: page * ROWS_AT_A_TIME, limit: ROWS_AT_A_TIME };
  const query = useQuery({
    queryKey: [...queriesOf(space), ...key, view],
    queryFn: () => work((spaces) => load(spaces, view)),
    placeholderData: keepPreviousData,
    staleTime: 0,
    gcTime: 0,
  });
  const total = query.data?.total ?? 0;
  if (query.data && page >= pagesFor(total)) setPage(pagesFor(total) - 1);
  const selection = useSelection(query.data?.items, idOf, total === query.data?.items.length);

  const selectAll = () =>
    void work((spaces) => everything((part) => load(spaces, { ...order, ...part }))).then(
      (all) => selection.set(all, true),
      toastFailure,
    );
  const sortingBy = (sort: Order["sort"]): Column<SpaceItem>["sorting"] => ({
    order: sort !== order.sort ? undefined : order.descending ? "descending" : "ascending",
    onSort: () => {
      const first = sort !== "name" && sort !== "changedBy";
      setOrder({ sort, descending: sort === order.sort ? !order.descending : first });
      setPage(0);
    },
  });
  return { query, total, page, setPage, selection, selectAll, sortingBy };
}

async function everything(load: (part: Pick<View, "offset" | "limit">) => Promise<ItemPage>) {
  const all: SpaceItem[] = [];
  for (;;) {
    const { items } = await load({ offset: all.length, limit: MAX_PAGE });
    all.push(...items);
    if (items.length < MAX_PAGE) return all;
  }
}
