import { useLoad } from "../api/queries";
import { FormDialog } from "../ui/Dialog";
import { Names } from "../ui/Names";
import { plural } from "../ui/text";
import { type Transfer, useTransfers } from "./list";
import { isUnfinished, tabsWithUnfinishedTransfers } from "./unfinished";

const LOOK_AGAIN = 1000;

interface UnfinishedProps {
  signOut: () => Promise<void>;
  onClose: () => void;
}

/** Asks before signing out. It is the last chance to name what is missing, as no name is kept. */
export function UnfinishedDialog({ signOut, onClose }: UnfinishedProps) {
  const unfinished = useTransfers().filter(isUnfinished);
  const running = unfinished.filter(({ outcome }) => !outcome).length;
  const missing = unfinished.flatMap(missingFrom);
  const tabs = useLoad(["busy tabs"], tabsWithUnfinishedTransfers, { refetchInterval: LOOK_AGAIN });
  const elsewhere = (tabs.data ?? 0) - (unfinished.length > 0 ? 1 : 0);
  return (
    <FormDialog title="Sign out now?" submit="Sign out" danger action={signOut} onClose={onClose}>
      {running > 0 && <p>Signing out stops {plural(running, "transfer")} in this tab.</p>}
      {missing.length > 0 && (
        <>
          <p>
            {plural(missing.length, "file is", "files are")} not stored. Signing out takes this list
            off the computer, so copy it if you need it.
          </p>
          <Names names={missing} label="Files that are not stored" />
        </>
      )}
      {elsewhere > 0 && (
        <p>
          Signing out stops the transfers in {plural(elsewhere, "other tab")}. Sign out there to see
          which files are not stored.
        </p>
      )}
      {tabs.data === 0 && <p>Every transfer has finished.</p>}
    </FormDialog>
  );
}

function missingFrom({ outcome, waiting = [] }: Transfer): string[] {
  return outcome?.missing?.flatMap(({ names, label }) => (label ? [] : names)) ?? waiting;
}
