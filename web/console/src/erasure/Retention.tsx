import { useState } from "react";
import { body } from "../api/client";
import { useLoad } from "../api/queries";
import { useSession } from "../session/context";
import type { Space } from "../spaces/space";
import { Button } from "../ui/Button";
import { FormDialog } from "../ui/Dialog";
import { TextField } from "../ui/fields";
import { Card } from "../ui/Page";
import { Loaded, Notice } from "../ui/states";
import { plural, quote } from "../ui/text";
import { Time } from "../ui/Time";
import { useDialog } from "../ui/useDialog";

const DAY = 86_400;
const ROUTE = "/api/v1/gateway/spaces/{space}/retention";

const paramsOf = ({ id }: Space) => ({ path: { space: id } });

export function Retention({ space }: { space: Space }) {
  const { administrator } = useSession().me;
  const [dialog, show] = useDialog();
  const retention = useLoad(["retention", space.id], (api) =>
    body(api.gateway.GET(ROUTE, { params: paramsOf(space) })),
  );
  const change = () => show((close) => <RetentionDialog space={space} onClose={close} />);
  return (
    <Card
      title="Retention"
      description="For so long after a version is written, nobody can purge, prune or erase it. Administrators set it."
      actions={administrator && <Button onClick={change}>Set the retention</Button>}
    >
      <Loaded query={retention}>
        {({ seconds, earlierUntil }) => (
          <p>
            {seconds === 0
              ? "This space has none."
              : `Every version is kept for ${plural(Math.ceil(seconds / DAY), "day")}.`}
            {earlierUntil && (
              <>
                {" "}
                Earlier versions are kept longer, some until <Time at={earlierUntil} dayOnly />.
              </>
            )}
          </p>
        )}
      </Loaded>
      {dialog}
    </Card>
  );
}

function RetentionDialog({ space, onClose }: { space: Space; onClose: () => void }) {
  const { gateway } = useSession().api;
  const [days, setDays] = useState("");
  const save = async () => {
    await gateway.PUT(ROUTE, { params: paramsOf(space), body: { seconds: Number(days) * DAY } });
    return `Set the retention of ${quote(space.name)}.`;
  };
  return (
    <FormDialog title="Set the retention" submit="Set it" danger action={save} onClose={onClose}>
      <TextField
        label="Days"
        hint="0 for none."
        type="number"
        required
        min={0}
        max={36_600}
        value={days}
        onChange={setDays}
      />
      <Notice tone="warning">
        A longer time covers all that is stored. A shorter one holds only for what is stored later,
        so this cannot be taken back, not even to erase a file.
      </Notice>
    </FormDialog>
  );
}
