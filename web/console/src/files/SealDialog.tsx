import { File } from "lucide-react";
import { useState } from "react";
import { checkFileName } from "../crypto/names";
import { DeviceNotice } from "../device/DeviceNotice";
import { useThisDevice } from "../device/useDevice";
import type { Item } from "../engine/batch";
import { useSession } from "../session/context";
import { upload } from "../transfers/jobs";
import { FormDialog } from "../ui/Dialog";
import { TextField } from "../ui/fields";
import { Failure, Loaded, Notice } from "../ui/states";
import { plural } from "../ui/text";
import { AccessFields, useChoices } from "./AccessFields";
import { accessOf, type Draft, draftOf, isReady } from "./draft";
import { sizeOf, within } from "./paths";
import { labelsOf } from "./role-choice";
import { writesOf } from "./taken-names";
import { ChangedReaders, NewVersions } from "./TakenNotices";
import { useTakenNames } from "./useTakenNames";

const SHOWN = 3;

/** It cannot be confirmed before it has said which of the names are taken. */
export function SealDialog(props: { items: Item[]; folder: string; onClose: () => void }) {
  const session = useSession();
  const choices = useChoices();
  const active = useThisDevice().data?.state === "ACTIVE";
  const [folder, setFolder] = useState(props.folder);
  const [edited, setEdited] = useState<Draft>();
  const [included, setIncluded] = useState<ReadonlySet<string>>(new Set());
  const items = props.items.map(({ name, file }) => ({ name: within(folder, name), file }));
  const { taken, start } = useTakenNames(items);
  const draft = edited ?? draftOf(start.data, session.settings.timeZone);
  const writes = taken.data ? writesOf(items, taken.data, included) : [];
  const ready = active && writes.length > 0 && isReady(choices.data, draft);
  const seal = () => {
    checkFileName(within(folder, "…"));
    if (choices.data) {
      upload(session, writes, accessOf(choices.data, draft), items.length - writes.length);
    }
    return Promise.resolve();
  };
  return (
    <FormDialog
      title="Seal and store"
      submit="Seal and store"
      ready={ready}
      action={seal}
      onClose={props.onClose}
    >
      <DeviceNotice />
      <ChosenFiles items={props.items} />
      {taken.error && <Failure error={taken.error} retry={() => void taken.refetch()} />}
      {taken.data && <NewVersions taken={taken.data} included={included} onInclude={setIncluded} />}
      {!edited && start.error && <Failure error={start.error} />}
      {!edited && start.data?.proven === false && (
        <Notice tone="warning">
          You cannot open the stored file, so this browser cannot prove that the roles below are
          that file's: check them.
        </Notice>
      )}
      {ready && choices.data && (
        <ChangedReaders
          files={writes.flatMap((one) => (one.keepsAccess ? [] : (one.replaces ?? [])))}
          roles={labelsOf(choices.data, draft.policy)}
          expires={draft.expires}
        />
      )}
      <Loaded query={choices}>
        {(loaded) => (
          <>
            <AccessFields choices={loaded} draft={draft} onChange={setEdited} />
            <TextField label="Folder" hint="Optional." value={folder} onChange={setFolder} />
          </>
        )}
      </Loaded>
    </FormDialog>
  );
}

function ChosenFiles({ items }: { items: Item[] }) {
  return (
    <ul className="chosen-files">
      {items.slice(0, SHOWN).map(({ name, file }, index) => (
        <li key={index} className="entry">
          <File aria-hidden />
          <bdi className="grow clip">{name}</bdi>
          <span className="muted">{sizeOf(file.size)}</span>
        </li>
      ))}
      {items.length > SHOWN && (
        <li className="muted">
          {plural(items.length, "file")} in all, of{" "}
          {sizeOf(items.reduce((sum, { file }) => sum + file.size, 0))}
        </li>
      )}
    </ul>
  );
}
