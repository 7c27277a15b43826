import { skipToken, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { body, type Schemas } from "../api/client";
import { Fault } from "../api/problem";
import { useSession } from "../session/context";
import { FileField, Select } from "../ui/choices";
import { FormDialog } from "../ui/Dialog";
import { Checkbox } from "../ui/fields";
import { Failure } from "../ui/states";
import { plural } from "../ui/text";
import { Findings, removes } from "./Findings";
import { outcomeOf, readReport } from "./report";

export type List = "roles" | "members";

const COLUMNS = {
  roles: "“role”, “senior” and, if you like, “description”",
  members: "“user”, “role” and, if you like, “until”",
};
const PRUNING = {
  roles: "Retires the roles and cuts the links that the file does not list.",
  members: "Revokes the direct grants that the file does not list.",
};
const STAGES = {
  CHECKING: "Checking",
  APPLYING: "Making the changes",
  PUBLISHING: "Putting them into effect",
};
const ENCODINGS = {
  usual: "Unicode",
  "UTF-16LE": "UTF-16 without a byte-order mark",
  "windows-1250": "Central European (Windows-1250)",
  "windows-1251": "Cyrillic (Windows-1251)",
  "windows-1252": "Western European (Windows-1252)",
  "windows-1253": "Greek (Windows-1253)",
  "windows-1254": "Turkish (Windows-1254)",
  "windows-1255": "Hebrew (Windows-1255)",
  "windows-1256": "Arabic (Windows-1256)",
  "windows-1257": "Baltic (Windows-1257)",
  "windows-31j": "Japanese (Shift JIS)",
  GB18030: "Simplified Chinese (GB 18030)",
  "x-windows-950": "Traditional Chinese (Big5)",
  "x-windows-949": "Korean (Windows-949)",
  "x-MacRoman": "Western European (Mac)",
};
const LONGEST = 16 << 20;

export function ImportDialog({ list, onClose }: { list: List; onClose: () => void }) {
  const { api, me } = useSession();
  const [chosen, setChosen] = useState<{ file: File; id: string }>();
  const [prune, setPrune] = useState(false);
  const [reinstate, setReinstate] = useState(false);
  const [encoding, setEncoding] = useState<keyof typeof ENCODINGS>("usual");
  const [applying, setApplying] = useState(false);
  const [progress, setProgress] = useState<Schemas["ImportProgress"]>();
  const choose = (file?: File) => setChosen(file && { file, id: crypto.randomUUID() });

  const run = async (bytes: ArrayBuffer, how: Record<string, string>, signal?: AbortSignal) => {
    setProgress({ stage: "CHECKING", done: 0, total: 1 });
    try {
      const answer = api.authority.POST(`/api/v1/authority/imports/${list}`, {
        params: {
          query: {
            ...how,
            prune: String(prune),
            ...(reinstate && { reinstate: "true" }),
            ...(encoding !== "usual" && { encoding }),
          },
        },
        headers: { "Content-Type": "application/octet-stream" },
        body: "",
        bodySerializer: () => bytes,
        parseAs: "stream",
        signal,
      });
      return await readReport((await body(answer)) ?? new ReadableStream(), setProgress);
    } finally {
      setProgress(undefined);
    }
  };
  // The bytes are kept, so that what is imported is what was shown.
  const check = async (file: File, signal: AbortSignal) => {
    if (file.size > LONGEST)
      throw new Fault("too-large", "The file is larger than 16 MiB: split it.");
    const bytes = await file.arrayBuffer();
    return { bytes, report: await run(bytes, { dryRun: "true" }, signal) };
  };
  const { data, error } = useQuery({
    queryKey: ["import", chosen?.id, prune, reinstate, encoding],
    queryFn: chosen ? ({ signal }) => check(chosen.file, signal) : skipToken,
    staleTime: "static",
    gcTime: 0,
  });
  const apply = async () => {
    if (!data) return undefined;
    setApplying(true);
    try {
      return outcomeOf(await run(data.bytes, { confirmed: data.report.summary.digest }));
    } catch (failure) {
      // The preview is out of date, so it is made again.
      if (failure instanceof Fault && failure.kind === "conflict") choose(chosen?.file);
      throw failure;
    } finally {
      setApplying(false);
    }
  };
  const changes = data?.report.changes ?? [];

  return (
    <FormDialog
      wide
      title={`Import ${list}`}
      submit={changes.length > 0 ? `Make ${plural(changes.length, "change")}` : "Make changes"}
      ready={changes.length > 0}
      danger={changes.some(removes)}
      action={apply}
      onClose={onClose}
    >
      <div className="stack" inert={applying}>
        <FileField
          label="File"
          hint={`CSV or an Excel workbook, with the columns ${COLUMNS[list]}. You see the changes before any is made.`}
          accept=".csv,.tsv,.txt,.xlsx"
          onChange={choose}
        />
        <Select<keyof typeof ENCODINGS>
          label="Encoding"
          hint="Choose another if a CSV list is refused, or its letters look wrong."
          options={ENCODINGS}
          value={encoding}
          onChange={setEncoding}
        />
        <Checkbox label="Also remove" hint={PRUNING[list]} checked={prune} onChange={setPrune} />
        {list === "members" && me.administrator && (
          <Checkbox
            label="Reinstate revoked users"
            hint="Brings back the revoked users whom the file lists. Otherwise such a file is refused."
            checked={reinstate}
            onChange={setReinstate}
          />
        )}
      </div>
      {progress && (
        <label className="muted">
          {STAGES[progress.stage]}… <progress value={progress.done} max={progress.total} />
        </label>
      )}
      {error && <Failure error={error} />}
      {data && <Findings report={data.report} ofRoles={list === "roles"} />}
    </FormDialog>
  );
}
