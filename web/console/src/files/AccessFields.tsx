import { useLoad, useMe } from "../api/queries";
import type { Policy } from "../crypto/hierarchy";
import type { Choices, Roles } from "../device/boards";
import { useEngine } from "../device/useDevice";
import { useSession } from "../session/context";
import { TextField } from "../ui/fields";
import { RolePicker } from "../ui/RolePicker";
import { Badge, Notice } from "../ui/states";
import { plural } from "../ui/text";
import { type Draft, withExpiry } from "./draft";
import { labelsOf, offered, policyOf, readersIn } from "./role-choice";

const MOST_SENIORS = 30;

export function useChoices() {
  const engine = useEngine();
  return useLoad(["choices"], async () => (await engine()).choices());
}

export function AccessFields(props: {
  choices: Choices;
  draft: Draft;
  onChange: (draft: Draft) => void;
}) {
  const { choices, draft, onChange } = props;
  const { timeZone } = useSession().settings;
  const labels = labelsOf(choices, draft.policy);
  const options = offered(choices).map(({ label }) => ({ value: label }));
  return (
    <>
      {options.length === 0 && (
        <Notice tone="warning">
          There is no role to seal to yet: an administrator must add one first.
        </Notice>
      )}
      <div ref={focusField}>
        <RolePicker
          label="Roles"
          options={options}
          value={labels}
          onChange={(chosen) => onChange({ ...draft, policy: policyOf(choices, chosen) })}
        />
      </div>
      <Readers choices={choices} policy={policyOf(choices, labels)} />
      {choices.unavailable.map(({ name, why }) => (
        <small key={name}>
          The roles of <bdi>{name}</bdi> are not on offer. {why}
        </small>
      ))}
      <TextField
        label="Expires"
        hint={`Optional. After this time, in the time zone ${timeZone}, it opens for nobody but you.`}
        type="datetime-local"
        max="9999-12-30T00:00"
        value={draft.expiry}
        onChange={(expiry) => onChange(withExpiry(draft, expiry, timeZone))}
      />
    </>
  );
}

/** The roles come after their dialog has opened, too late for its own choice of focus. */
function focusField(holder: HTMLElement | null) {
  holder?.querySelector("input")?.focus();
}

/** From the signed boards, which are also what the file is sealed with. */
function Readers({ choices, policy }: { choices: Choices; policy: Policy }) {
  const { home, partners, recovery } = choices;
  const held = useMe().data?.roles;
  const boards = [home, ...partners].filter(({ id }) => id in policy);
  const { chosen, seniors } = readersIn(home, policy[home.id] ?? []);
  const audience = [...chosen, ...seniors];
  return (
    <section
      className="readers stack tight"
      aria-label="Who will be able to read this"
      aria-live="polite"
    >
      <h3>Who will be able to read this</h3>
      {boards.length === 0 ? (
        <p className="muted">Choose a role. Everyone who holds it, or a role above it, can read.</p>
      ) : (
        <dl className="facts">
          {boards.map((board) => (
            <ReadersAt key={board.id} board={board} policy={policy} />
          ))}
        </dl>
      )}
      {recovery && boards.length > 0 && (
        <small>So can whoever holds the offline recovery key.</small>
      )}
      {boards.length > 0 && audience.length === 0 && (
        <Notice tone="warning">
          Also choose a role of <bdi>{home.name}</bdi>: every file needs one.
        </Notice>
      )}
      {audience.length > 0 && held?.some((role) => audience.includes(role)) === false && (
        <Notice tone="warning">
          You hold none of these roles, so you will not be able to open it, or to share it again.
        </Notice>
      )}
    </section>
  );
}

function ReadersAt({ board, policy }: { board: Roles; policy: Policy }) {
  const { chosen, seniors, unnamed } = readersIn(board, policy[board.id] ?? []);
  const more = unnamed + Math.max(0, seniors.length - MOST_SENIORS);
  return (
    <>
      <dt>
        <bdi>{board.name}</bdi>
      </dt>
      <dd className="badges">
        {chosen.map((name) => (
          <Badge key={name} tone="accent">
            {name}
          </Badge>
        ))}
        {seniors.length > 0 && <span className="muted">and above:</span>}
        {seniors.slice(0, MOST_SENIORS).map((name) => (
          <Badge key={name}>{name}</Badge>
        ))}
        {more > 0 && <span className="muted">and {plural(more, "more senior role")}</span>}
      </dd>
    </>
  );
}
