import { FolderOpen, SearchX } from "lucide-react";
import { useState } from "react";
import { DeviceNotice } from "../device/DeviceNotice";
import { Button } from "../ui/Button";
import { Checkbox, SearchField } from "../ui/fields";
import { Page } from "../ui/Page";
import { Empty, Failure, Loading, Notice } from "../ui/states";
import { quote } from "../ui/text";
import { useParam } from "../ui/useParam";
import { useSettled } from "../ui/useSettled";
import { FileTable } from "./FileTable";
import { Intake } from "./Intake";
import { Breadcrumbs, FileTabs } from "./parts";
import { UpgradeNotice } from "./UpgradeNotice";
import { useEntries, type View } from "./useEntries";

export function FilesPage() {
  const [folder] = useParam("folder");
  const [typed, setTyped] = useParam("search");
  // It holds for one text alone, and is no part of the address: partners learn only what the user chose.
  const [toldPartners, setToldPartners] = useState("");
  const text = useSettled(typed.trim());
  const view = { folder, text, atPartners: text !== "" && text === toldPartners };
  return (
    <Page
      title="Files"
      description="Sealed and opened in this browser. Drop files anywhere on this page."
      actions={<Intake folder={folder} />}
    >
      <DeviceNotice />
      <UpgradeNotice />
      <FileTabs />
      <div className="row file-bar">
        {text === "" ? (
          <Breadcrumbs folder={folder} here />
        ) : (
          <div className="grow">
            <Checkbox
              label="Also search at partners, who then see this text"
              checked={view.atPartners}
              onChange={(on) => setToldPartners(on ? text : "")}
            />
          </div>
        )}
        <SearchField label="Search all files by name" value={typed} onChange={setTyped} />
      </div>
      <Listing key={JSON.stringify(view)} {...view} />
    </Page>
  );
}

function Listing(view: View) {
  const { data, error, refetch, hasNextPage, fetchNextPage } = useEntries(view);
  const entries = data?.pages.flatMap((page) => page.entries) ?? [];
  const unreachable = [...new Set(data?.pages.flatMap((page) => page.unreachable))];
  return (
    <>
      {error && <Failure error={error} retry={() => void refetch()} />}
      {unreachable.length > 0 && (
        <Notice tone="warning" action={<Button onClick={() => void refetch()}>Try again</Button>}>
          The files of {unreachable.map(quote).join(" and ")} are missing here, as there was no
          answer from there.
        </Notice>
      )}
      {data ? (
        <FileTable
          entries={entries}
          scattered={view.text !== ""}
          empty={<Nothing {...view} partial={unreachable.length > 0} />}
          onMore={hasNextPage ? () => void fetchNextPage({ cancelRefetch: false }) : undefined}
        />
      ) : (
        !error && <Loading />
      )}
      {view.text !== "" && !view.atPartners && entries.length > 0 && (
        <p className="muted">Partners were not asked, so their files are not among these.</p>
      )}
    </>
  );
}

/** `partial` is set when a partner that was asked gave no answer. */
function Nothing({ folder, text, atPartners, partial }: View & { partial: boolean }) {
  const unanswered = partial && "A partner that did not answer may have some. ";
  if (text === "") {
    return (
      <Empty icon={FolderOpen} title={folder === "" ? "No files yet" : "Nothing in this folder"}>
        {unanswered}Your own files show here, with those whose latest version is sealed to your
        roles. Drop a file on this page, or choose “Add files”.
      </Empty>
    );
  }
  return (
    <Empty icon={SearchX} title={`Nothing found for ${quote(text)}`}>
      {atPartners ? unanswered : "Partners were not asked: tick the box above to ask them. "}
      The search covers the names of the files that you may see, and not the bin. Contents are
      sealed, so they cannot be searched.
    </Empty>
  );
}
