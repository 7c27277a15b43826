import { Search } from "lucide-react";
import type { ReactNode } from "react";
import { SearchField } from "../ui/fields";
import { Empty, type Loadable, Loaded } from "../ui/states";
import { Table, type Column } from "../ui/Table";
import { matches } from "../ui/text";
import { useParam } from "../ui/useParam";

interface ListingProps<T> {
  /** What the rows are, in the plural. */
  label: string;
  query: Loadable<T[]>;
  rowKey: (row: T) => string;
  /** What a search looks in. */
  texts: (row: T) => string[];
  columns: Column<T>[];
  empty: ReactNode;
  actions?: ReactNode;
}

/** A table under a search field whose text is kept in the address. */
export function Listing<T>({ query, texts, empty, actions, ...table }: ListingProps<T>) {
  const [search, setSearch] = useParam("search");
  const none = (
    <Empty icon={Search} title="Nothing fits the search">
      Try a shorter part of the name.
    </Empty>
  );
  return (
    <>
      <div className="row spread">
        <SearchField label={`Search ${table.label}`} value={search} onChange={setSearch} />
        {actions && <div className="row">{actions}</div>}
      </div>
      <Loaded query={query}>
        {(rows) => (
          <Table
            {...table}
            rows={rows.filter((row) => matches(search, ...texts(row)))}
            empty={rows.length === 0 ? empty : none}
          />
        )}
      </Loaded>
    </>
  );
}

export function Name({ children }: { children: string }) {
  return <bdi className="name">{children}</bdi>;
}
