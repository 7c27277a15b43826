import { useState } from "react";
import { sizeOf } from "../files/paths";
import { useSession } from "../session/context";
import { Select } from "../ui/choices";
import { FormDialog } from "../ui/Dialog";
import { Notice } from "../ui/states";
import { type Column, Table } from "../ui/Table";
import { plural, quote } from "../ui/text";
import { type Batch, type Choice, type Clash, doubtAbout, writesOf } from "./clashes";
import { versionsHad } from "./had";
import { store } from "./jobs";
import { When, Who } from "./parts";
import { type Space, useSpaceWork } from "./space";

const BESIDE = { both: "Keep both", skip: "Leave mine out" };
const CHOICES = { version: "Make mine the next version", ...BESIDE };

/** Asks what to do with files whose names are taken. Where there is doubt, it suggests both. */
export function ClashDialog(props: { space: Space; batch: Batch; onClose: () => void }) {
  const { space, batch, onClose } = props;
  const session = useSession();
  const work = useSpaceWork();
  const [forAll, setForAll] = useState<Choice | "">("");
  const [chosen, setChosen] = useState<ReadonlyMap<Clash, Choice>>(new Map());
  const doubt = (clash: Clash) => doubtAbout(clash, versionsHad(session).get(clash.stored.id));
  const choiceFor = (clash: Clash): Choice => {
    const choice = chosen.get(clash) ?? (forAll || (doubt(clash) ? "both" : "version"));
    return choice === "version" && clash.stored.folder ? "both" : choice;
  };
  const skipped = batch.clashes.filter((clash) => choiceFor(clash) === "skip").length;
  const begin = async () => {
    const writes = await work((spaces) => writesOf(spaces, space, batch, choiceFor));
    store(session, space, batch.folderId, writes, skipped);
  };
  const columns: Column<Clash>[] = [
    {
      heading: "File",
      cell: (clash) => <Facts space={space} clash={clash} doubt={doubt(clash)} />,
    },
    {
      heading: "Choice",
      cell: (clash) => (
        <div className="choice">
          <Select<Choice>
            label={`What to do with ${clash.name}`}
            options={clash.stored.folder ? BESIDE : CHOICES}
            value={choiceFor(clash)}
            onChange={(choice) => setChosen(new Map(chosen).set(clash, choice))}
          />
        </div>
      ),
    },
  ];
  const { length } = batch.clashes;
  const [only] = length === 1 ? batch.clashes : [];
  return (
    <FormDialog
      title={only ? `${quote(only.name)} exists already` : `${plural(length, "name")} are taken`}
      wide
      submit="Store"
      ready={batch.free.length + length > skipped}
      action={begin}
      onClose={onClose}
    >
      <p className="muted">
        A new version keeps the earlier ones. Keeping both stores yours under a name with a number.
        {batch.free.length > 0 && ` The rest (${batch.free.length.toLocaleString()}) are new.`}
      </p>
      {!only && (
        <Select
          label="For all of them"
          options={{ "": "As suggested", ...CHOICES }}
          value={forAll}
          onChange={(choice) => {
            setForAll(choice);
            setChosen(new Map());
          }}
        />
      )}
      <Table
        label="Taken names"
        rows={batch.clashes}
        rowKey={({ name }) => name}
        columns={columns}
      />
    </FormDialog>
  );
}

function Facts({ space, clash, doubt }: { space: Space; clash: Clash; doubt?: string }) {
  const { name, file, stored } = clash;
  return (
    <div className="stack tight">
      <bdi className="name">{name}</bdi>
      {!stored.folder && (
        <small>
          Stored: version {stored.version}, {sizeOf(stored.size)}, <When at={stored.changed} />,{" "}
          <Who space={space} name={stored.changedBy} />
        </small>
      )}
      <small>
        Yours: <bdi>{file.name}</bdi>, {sizeOf(file.size)}, <When at={file.lastModified} />
      </small>
      {doubt && <Notice tone="warning">{doubt}</Notice>}
    </div>
  );
}
