import { Download, Eraser } from "lucide-react";
import { body, type Schemas } from "../api/client";
import { useListing } from "../api/queries";
import { useSession } from "../session/context";
import { Button } from "../ui/Button";
import { Card, Page } from "../ui/Page";
import { save } from "../ui/save";
import { Badge, Empty, Loaded } from "../ui/states";
import { type Column, Table } from "../ui/Table";
import { Time } from "../ui/Time";
import { toastFailure } from "../ui/toast";
import { useAction } from "../ui/useAction";
import { EraseButton } from "./EraseDialog";
import { Holds } from "./Holds";

type Erasure = Schemas["ErasureInfo"];

const COLUMNS: Column<Erasure>[] = [
  { heading: "Made", cell: ({ time }) => <Time at={time} /> },
  { heading: "By", cell: ({ by }) => <bdi>{by.name}</bdi> },
  { heading: "Reason", cell: ({ reason }) => <bdi>{reason}</bdi> },
  { heading: "Files", cell: ({ files }) => files.toLocaleString() },
  { heading: "State", cell: (erasure) => <Progress erasure={erasure} /> },
  { heading: "Actions", actions: true, cell: ({ id }) => <ReceiptButton id={id} /> },
];

export function ErasurePage() {
  const erasures = useListing("erasures", (api, page) =>
    api.gateway.GET("/api/v1/gateway/erasures", page),
  );
  return (
    <Page title="Erasure and holds">
      <Card
        title="Erasures"
        description="An erasure deletes every version, recalls every copy and takes the names out of the audit trail, at partners too."
        actions={<EraseButton />}
      >
        <Loaded query={erasures}>
          {(rows) => (
            <Table
              label="Erasures"
              rows={rows.toSorted((a, b) => Date.parse(b.time) - Date.parse(a.time))}
              rowKey={({ id }) => id}
              columns={COLUMNS}
              empty={<Empty icon={Eraser} title="No erasure that you may see" />}
            />
          )}
        </Loaded>
      </Card>
      <Holds />
    </Page>
  );
}

function Progress({ erasure }: { erasure: Erasure }) {
  const done = erasure.storeEmptied && erasure.databasesRewritten;
  return (
    <span className="badges">
      <Badge tone={done ? "good" : "warning"}>{done ? "Done here" : "Being cleared away"}</Badge>
      {erasure.partners.map(({ id, name, confirmed }) => (
        <Badge key={id} tone={confirmed ? "good" : "warning"}>
          {confirmed ? `${name} has confirmed` : `Waiting for ${name}`}
        </Badge>
      ))}
    </span>
  );
}

function ReceiptButton({ id }: { id: string }) {
  const { gateway } = useSession().api;
  const saving = useAction(async () => {
    const params = { path: { id } };
    const receipt = await body(gateway.GET("/api/v1/gateway/erasures/{id}/receipt", { params }));
    save(`erasure-${id}.json`, JSON.stringify(receipt, undefined, 2));
  });
  return (
    <Button
      variant="quiet"
      icon={Download}
      busy={saving.isPending}
      onClick={() => saving.mutate(undefined, { onError: toastFailure })}
    >
      Receipt
    </Button>
  );
}
