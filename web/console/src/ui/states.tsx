import { CircleAlert, CircleCheck, Info, LoaderCircle, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { messageOf } from "../api/problem";
import { Button } from "./Button";

export type Tone = "good" | "warning" | "bad" | "accent";

export function Loading() {
  return (
    <p className="loading muted" role="status">
      <LoaderCircle aria-hidden className="spin" /> Loading…
    </p>
  );
}

interface EmptyProps {
  icon: LucideIcon;
  title: string;
  action?: ReactNode;
  children?: ReactNode;
}

export function Empty({ icon: Icon, title, action, children }: EmptyProps) {
  return (
    <div className="empty">
      <Icon aria-hidden />
      <strong>{title}</strong>
      {children && <p className="muted">{children}</p>}
      {action}
    </div>
  );
}

export function Notice(props: { tone?: Tone; action?: ReactNode; children: ReactNode }) {
  const { tone = "accent" } = props;
  const Icon = tone === "good" ? CircleCheck : tone === "accent" ? Info : CircleAlert;
  return (
    <div
      ref={tone === "bad" ? revealInDialog : undefined}
      className={`notice ${tone}`}
      role={tone === "bad" ? "alert" : "status"}
    >
      <Icon aria-hidden />
      <div className="grow">{props.children}</div>
      {props.action}
    </div>
  );
}

function revealInDialog(notice: HTMLElement | null) {
  if (notice?.closest("dialog")) notice.scrollIntoView({ block: "nearest" });
}

export function Failure({ error, retry }: { error: unknown; retry?: () => void }) {
  return (
    <Notice tone="bad" action={retry && <Button onClick={retry}>Try again</Button>}>
      {messageOf(error)}
    </Notice>
  );
}

/** The part of a query that shows it. */
export interface Loadable<T> {
  data: T | undefined;
  error: unknown;
  refetch: () => unknown;
}

/** What a query gave. If loading it again fails, the old answer stays under the failure. */
export function Loaded<T>(props: { query: Loadable<T>; children: (data: T) => ReactNode }) {
  const { data, error, refetch } = props.query;
  return (
    <>
      {Boolean(error) && <Failure error={error} retry={() => void refetch()} />}
      {data === undefined ? !error && <Loading /> : props.children(data)}
    </>
  );
}

export function Badge({ tone, children }: { tone?: Tone; children: ReactNode }) {
  return <bdi className={`badge ${tone ?? ""}`}>{children}</bdi>;
}

/** The first few of some names, and how many more there are. */
export function Badges(props: { names: readonly string[]; most?: number; total?: number }) {
  const shown = props.names.slice(0, props.most ?? 6);
  const more = (props.total ?? props.names.length) - shown.length;
  return (
    <span className="badges">
      {shown.map((name) => (
        <Badge key={name}>{name}</Badge>
      ))}
      {more > 0 && <span className="muted">and {more} more</span>}
    </span>
  );
}
