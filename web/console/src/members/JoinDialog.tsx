import { UserSearch } from "lucide-react";
import { useState } from "react";
import { Fault } from "../api/problem";
import { useLoad } from "../api/queries";
import { useSession } from "../session/context";
import { Button } from "../ui/Button";
import { FormDialog } from "../ui/Dialog";
import { Checkbox } from "../ui/fields";
import { Badge, Empty, Loaded, type Tone } from "../ui/states";
import { Table } from "../ui/Table";
import { plural } from "../ui/text";
import { Until } from "../ui/Until";
import { join, preview, type Preview } from "./joining";

const MATCHES: Record<Preview["match"], [string, Tone]> = {
  SAME_ENTRY: ["Same LDAP entry", "good"],
  NAME: ["Name only", "warning"],
  OTHER_ENTRY: ["Another LDAP entry", "bad"],
  JOINED: ["Joined before", "good"],
};

/** Joins those who are back under new ids. An equal name counts only if it is ticked by hand. */
export function JoinDialog({ onClose }: { onClose: () => void }) {
  const { api } = useSession();
  const shown = useLoad(["returns"], preview, { staleTime: "static", gcTime: 0 });
  // By digest, so that a tick does not outlast what it was given to.
  const [ticks, setTicks] = useState<Record<string, boolean>>({});
  const isChosen = (one: Preview) => ticks[one.digest] ?? MATCHES[one.match][1] === "good";
  const tick = (some: Preview[], on: boolean) =>
    setTicks({ ...ticks, ...Object.fromEntries(some.map((one) => [one.digest, on])) });
  const chosen = shown.data?.filter(isChosen) ?? [];
  const byName = shown.data?.filter((one) => one.match === "NAME" && !isChosen(one)) ?? [];
  const action = () =>
    join(api, chosen).catch(async (error: unknown) => {
      if (error instanceof Fault) await shown.refetch();
      throw error;
    });
  const choice = (one: Preview) => (
    <Checkbox
      label={one.name}
      hint={one.subject === "GROUP" ? "Group" : undefined}
      checked={isChosen(one)}
      onChange={(on) => tick([one], on)}
    />
  );
  return (
    <FormDialog
      wide
      title="Back under new ids"
      submit={`Join ${chosen.length.toLocaleString()}`}
      ready={chosen.length > 0 && !shown.isFetching}
      action={action}
      onClose={onClose}
    >
      <p>
        Whoever you tick gets what their former id had. A name may have gone to someone else, so
        tick those only if you know them to be the same.
      </p>
      <Loaded query={shown}>
        {(rows) => (
          <Table
            label="Back under new ids"
            rows={rows}
            rowKey={(one) => one.digest}
            empty={<Empty icon={UserSearch} title="None of the absent is back yet" />}
            columns={[
              { heading: "Join", cell: choice },
              { heading: "Match", cell: match },
              { heading: "Gets", cell: gets },
            ]}
          />
        )}
      </Loaded>
      {byName.length > 1 && (
        <Button onClick={() => tick(byName, true)}>Tick all that match by name only</Button>
      )}
    </FormDialog>
  );
}

function match(one: Preview) {
  const [words, tone] = MATCHES[one.match];
  return <Badge tone={tone}>{words}</Badge>;
}

function gets({ subject, revoked, grants, roles, files }: Preview) {
  if (revoked) return "Nothing, and is revoked";
  return (
    <div>
      {grants.map(({ role, until }) => (
        <div key={role}>
          <Badge tone="accent">{role}</Badge> <Until at={until} />
        </div>
      ))}
      {roles.map((role) => (
        <div key={role}>
          {subject === "USER" && "Manages "}
          <Badge tone="accent">{role}</Badge>
        </div>
      ))}
      {subject === "USER" && plural(files, "file")}
    </div>
  );
}
