import { Fault } from "../api/problem";
import { useLoad } from "../api/queries";
import { useSession } from "../session/context";
import { instantOf, isDate } from "../ui/days";
import { TextField } from "../ui/fields";
import { Card } from "../ui/Page";
import { Loaded, Notice } from "../ui/states";
import { quote } from "../ui/text";
import { useParam } from "../ui/useParam";
import { useSettled } from "../ui/useSettled";
import { explanationAt, type Subject } from "./report";

/** Asks why one person could or could not read at one moment of the past. */
export function AtOneMoment({ subject }: { subject: Subject }) {
  const { timeZone } = useSession().settings;
  const [typed, setTyped] = useParam("user");
  const [time, setTime] = useParam("at");
  const user = typed.trim();
  const ready =
    useSettled(user) === user &&
    user !== "" &&
    /T\d\d:\d\d$/.test(time) &&
    isDate(time.slice(0, -"T00:00".length));
  return (
    <Card
      title="At one moment"
      description={`Why one person could read it or not. Times are in the time zone ${timeZone}.`}
    >
      <div className="pair">
        <TextField label="Person" placeholder="Whole user name" value={typed} onChange={setTyped} />
        <TextField label="At" type="datetime-local" value={time} onChange={setTime} />
      </div>
      {ready && (
        <Verdict subject={subject} user={user} at={instantOf(time, timeZone).toISOString()} />
      )}
    </Card>
  );
}

function Verdict({ subject, user, at }: { subject: Subject; user: string; at: string }) {
  const query = useLoad(
    ["past explanation", subject, user, at],
    (api) => explanationAt(api, subject, user, at),
    { staleTime: 0, gcTime: 0 },
  );
  // That it is not known, or that there is no such user, is an answer too.
  if (query.error instanceof Fault && query.error.kind === "invalid")
    return <Notice>{query.error.message}</Notice>;
  return (
    <Loaded query={query}>
      {(whole) => {
        const answers =
          subject.kind === "file" && whole.versions.length > 0
            ? whole.versions.map((one) => ({
                ...one,
                what:
                  one.first === one.last
                    ? `version ${one.first}`
                    : `versions ${one.first} to ${one.last}`,
              }))
            : [{ ...whole, what: "it" }];
        return answers.map(({ what, reads, reason }) => (
          <Notice key={what} tone={reads ? "good" : "warning"}>
            <strong>
              {quote(whole.user)} {reads ? "could" : "could not"} read {what}.
            </strong>{" "}
            {reason}
          </Notice>
        ));
      }}
    </Loaded>
  );
}
