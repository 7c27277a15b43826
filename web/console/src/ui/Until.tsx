import { useSession } from "../session/context";
import { dateEndingAt, dateIn } from "./days";
import { TextField } from "./fields";
import { dayText, Time } from "./Time";

/** The end of a grant or an agreement. One at midnight is shown as the last day that it lasts. */
export function Until({ at }: { at?: string }) {
  const { timeZone } = useSession().settings;
  if (at === undefined) return <span className="muted">No end</span>;
  const date = dateEndingAt(at, timeZone);
  return date === undefined ? <Time at={at} /> : <time dateTime={date}>{dayText(date)}</time>;
}

export function LastDayField(props: { value: string; onChange: (date: string) => void }) {
  const { timeZone } = useSession().settings;
  return (
    <TextField
      type="date"
      label="Last day"
      hint={`Leave it empty for no end. The day ends in the time zone ${timeZone}.`}
      min={dateIn(timeZone, Date.now())}
      max="8999-12-31"
      {...props}
    />
  );
}
