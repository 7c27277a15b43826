import type { FileInfo } from "../engine/stored";
import { useSession } from "../session/context";
import { Checkbox } from "../ui/fields";
import { Names } from "../ui/Names";
import { Notice } from "../ui/states";
import { plural, quote } from "../ui/text";
import { momentText } from "../ui/Time";
import { baseName } from "./paths";
import type { TakenNames } from "./taken-names";

// What the dialog for sealing says about names that are taken.

interface Including {
  included: ReadonlySet<string>;
  onInclude: (ids: ReadonlySet<string>) => void;
}

/** Which files get a new version, and which of those are treated apart. */
export function NewVersions({ taken, ...including }: Including & { taken: TakenNames }) {
  const { own, unusual, ended, others } = taken;
  const [only] = own.length === 1 ? own : [];
  const describe = useAccessText();
  return (
    <>
      {own.length > 0 && (
        <Notice>
          {only
            ? `${nameOf(only)} exists, so this is its version ${only.version + 1}.`
            : `${own.length.toLocaleString()} of these files exist, so storing them makes new versions.`}
        </Notice>
      )}
      <Apart
        {...including}
        files={ended}
        heading="Left out, since a new version would be open to readers again:"
        choice={(them) => `Store ${them} all the same`}
        detail={howEnded}
      />
      <Apart
        {...including}
        files={unusual}
        heading="Sealed differently from the rest. A new version is sealed as the last one is:"
        choice={(them) => `Give ${them} the roles and the expiry below`}
        detail={describe}
      />
      {others.length > 0 && <Namesakes files={others} />}
    </>
  );
}

interface ApartProps extends Including {
  files: FileInfo[];
  /** What happens to them. */
  heading: string;
  /** The words of the choice to treat them as the rest. */
  choice: (them: "it" | "them") => string;
  detail: (file: FileInfo) => string;
}

function Apart({ files, heading, choice, detail, included, onInclude }: ApartProps) {
  if (files.length === 0) return null;
  const ids = new Set(files.map(({ id }) => id));
  return (
    <Notice tone="warning">
      <div className="stack tight">
        <p>{heading}</p>
        <Names label={heading} names={files.map((file) => `${file.name}: ${detail(file)}`)} />
        <Checkbox
          label={choice(files.length === 1 ? "it" : "them")}
          checked={files.every(({ id }) => included.has(id))}
          onChange={(on) =>
            onInclude(new Set([...included, ...ids].filter((id) => on || !ids.has(id))))
          }
        />
      </div>
    </Notice>
  );
}

function Namesakes({ files }: { files: FileInfo[] }) {
  const [only] = files.length === 1 ? files : [];
  return (
    <Notice tone="warning">
      {only ? (
        <>
          <bdi>{only.owner}</bdi> also has a file called {nameOf(only)}.
        </>
      ) : (
        "Other owners have files of these names."
      )}{" "}
      Yours does not replace theirs, and readers of both will see both.
      {!only && (
        <Names
          label="Other owners' files"
          names={files.map((one) => `${one.name}: ${one.owner}`)}
        />
      )}
    </Notice>
  );
}

/** Says which of these files get other readers, if they are stored with the chosen access. */
export function ChangedReaders(props: { files: FileInfo[]; roles: string[]; expires?: Date }) {
  const describe = useAccessText();
  const chosen = new Set(props.roles);
  const changed = props.files.filter(
    ({ policy, expires }) =>
      policy.length !== chosen.size ||
      policy.some((role) => !chosen.has(role)) ||
      (expires === undefined ? undefined : Date.parse(expires)) !== props.expires?.getTime(),
  );
  const [only] = changed.length === 1 ? changed : [];
  if (changed.length === 0) return null;
  return (
    <Notice tone="warning">
      This changes who reads{" "}
      {only ? `${nameOf(only)}, which is ${describe(only)}` : plural(changed.length, "file")}.
      Earlier versions keep their readers: to change those too, use “Share again”.
      {!only && (
        <Names
          label="Files whose readers change"
          names={changed.map((file) => `${file.name}: ${describe(file)}`)}
        />
      )}
    </Notice>
  );
}

const nameOf = (file: FileInfo) => quote(baseName(file.name));

function howEnded({ recalled, recalledByAdministrator }: FileInfo): string {
  if (recalledByAdministrator) return "recalled by an administrator";
  return recalled ? "recalled by you" : "expired";
}

function useAccessText() {
  const { timeZone } = useSession().settings;
  return ({ policy, expires }: FileInfo) =>
    `sealed to ${policy.map(quote).join(", ")}` +
    (expires === undefined ? "" : ` until ${momentText(timeZone, Date.parse(expires))}`);
}
