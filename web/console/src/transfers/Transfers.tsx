import "./transfers.css";
import { CircleAlert, CircleCheck, LoaderCircle, X } from "lucide-react";
import { useEffect } from "react";
import { useLocation } from "react-router";
import { sizeOf } from "../files/paths";
import { Button, IconButton } from "../ui/Button";
import { Names } from "../ui/Names";
import { cancelAll, dismiss, dismissSuccesses, type Transfer, useTransfers } from "./list";
import { useGuardOfUnfinishedTransfers } from "./unfinished";

/** What is being sealed or opened, on whichever page the user is. */
export function Transfers() {
  const transfers = useTransfers();
  useEffect(() => cancelAll, []);
  const { pathname } = useLocation();
  useEffect(() => dismissSuccesses(), [pathname]);
  useGuardOfUnfinishedTransfers();
  return (
    <section className="transfers" aria-label="Transfers" aria-live="polite">
      {transfers.length > 0 && <h2>Transfers</h2>}
      {transfers.map((transfer) => (
        <Entry key={transfer.id} {...transfer} />
      ))}
    </section>
  );
}

function Entry({ id, title, doing, done, total, counted, outcome, cancel }: Transfer) {
  const amount = counted ? (count: number) => count.toLocaleString() : sizeOf;
  const Icon = !outcome ? LoaderCircle : outcome.tone === "good" ? CircleCheck : CircleAlert;
  return (
    <div className={`transfer ${outcome?.tone ?? "accent"}`} aria-busy={!outcome}>
      <Icon aria-hidden className={outcome ? undefined : "spin"} />
      <div className="grow">
        <strong className="clip">
          <bdi>{title}</bdi>
        </strong>
        {outcome ? (
          <p className="muted">{outcome.message}</p>
        ) : (
          <div aria-live="off">
            <progress
              aria-label={`${doing} ${title}`}
              max={total}
              value={total ? done : undefined}
            />
            <small>
              {doing}
              {done > 0 && `: ${amount(done)}${total ? ` of ${amount(total)}` : ""}`}
            </small>
          </div>
        )}
        {outcome?.missing?.map(({ why, names, label = "Files that are not stored" }) => (
          <div key={why} className="detail">
            {why !== outcome.message && <small>{why}</small>}
            <Names names={names} label={label} />
          </div>
        ))}
      </div>
      {outcome?.retry && (
        <Button
          onClick={() => {
            dismiss(id);
            outcome.retry?.begin();
          }}
        >
          {outcome.retry.label}
        </Button>
      )}
      {outcome ? (
        <IconButton icon={X} label={`Dismiss ${title}`} repeats onClick={() => dismiss(id)} />
      ) : (
        <Button variant="quiet" aria-label={`Cancel ${title}`} onClick={cancel}>
          Cancel
        </Button>
      )}
    </div>
  );
}
