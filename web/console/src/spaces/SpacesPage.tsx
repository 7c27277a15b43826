import { Library, Plus } from "lucide-react";
import { useState } from "react";
import { Link, useNavigate } from "react-router";
import { body } from "../api/client";
import { cache } from "../api/queries";
import { DeviceNotice } from "../device/DeviceNotice";
import "../files/files.css";
import { useSession } from "../session/context";
import { useRights } from "../session/rights";
import { Button } from "../ui/Button";
import { FormDialog } from "../ui/Dialog";
import { SearchField, TextField } from "../ui/fields";
import { Page } from "../ui/Page";
import { Badge, Empty, Loaded, Notice } from "../ui/states";
import { type Column, Table } from "../ui/Table";
import { matches, quote } from "../ui/text";
import { useDialog } from "../ui/useDialog";
import { useParam } from "../ui/useParam";
import { keyOf, spaceAddress } from "./addresses";
import { RIGHTS, type Space, useSpaces } from "./space";

const COLUMNS: Column<Space>[] = [
  {
    heading: "Name",
    cell: (space) => (
      <div className="entry accent">
        <Library aria-hidden />
        <Link to={spaceAddress(space)}>
          <bdi>{space.name}</bdi>
        </Link>
        {space.archived && <Badge tone="warning">Archived</Badge>}
      </div>
    ),
  },
  {
    heading: "Stored at",
    cell: ({ origin, atHome }) => <Badge tone={atHome ? undefined : "accent"}>{origin}</Badge>,
  },
  { heading: "Your access", cell: ({ right }) => RIGHTS[right] },
];

export function SpacesPage() {
  const query = useSpaces();
  const { grants } = useRights();
  const [search, setSearch] = useParam("search");
  const [dialog, show] = useDialog();
  const create = () => show((close) => <CreateDialog onClose={close} />);
  const unreachable = query.data?.unreachable ?? [];
  return (
    <Page
      title="Spaces"
      description="Folders that a team owns and works in. No server learns the names of their files."
      actions={
        grants && (
          <Button icon={Plus} variant="primary" onClick={create}>
            New space
          </Button>
        )
      }
    >
      <DeviceNotice />
      {unreachable.length > 0 && (
        <Notice
          tone="warning"
          action={<Button onClick={() => void query.refetch()}>Try again</Button>}
        >
          The spaces of {unreachable.map(quote).join(" and ")} are missing here, as there was no
          answer from there.
        </Notice>
      )}
      <div className="row">
        <SearchField label="Find a space" value={search} onChange={setSearch} />
      </div>
      <Loaded query={query}>
        {({ spaces }) => (
          <Table
            label="Spaces"
            rows={spaces.filter(({ name, origin }) => matches(search, name, origin))}
            rowKey={keyOf}
            columns={COLUMNS}
            empty={
              <Empty icon={Library} title={spaces.length > 0 ? "No space fits" : "No spaces yet"}>
                A space shows here once its manager has let you in, which you can{" "}
                <Link to="/requests">ask for</Link>. Administrators and the managers of roles can
                create one.
              </Empty>
            }
          />
        )}
      </Loaded>
      {dialog}
    </Page>
  );
}

function CreateDialog({ onClose }: { onClose: () => void }) {
  const { api, organisation } = useSession();
  const navigate = useNavigate();
  const [name, setName] = useState("");
  const create = async () => {
    const made = await body(api.authority.POST("/api/v1/authority/spaces", { body: { name } }));
    await cache.invalidateQueries({ queryKey: ["spaces"] });
    await navigate(spaceAddress({ id: made.id, originId: organisation.id }, "members"));
    return `Created ${quote(made.name)}.`;
  };
  return (
    <FormDialog title="New space" submit="Create" action={create} onClose={onClose}>
      <TextField
        label="Name"
        hint="The servers see this name, though none of those inside the space."
        required
        value={name}
        onChange={setName}
      />
      <p className="muted">You manage and edit it. Nobody else reads it until you let them in.</p>
    </FormDialog>
  );
}
