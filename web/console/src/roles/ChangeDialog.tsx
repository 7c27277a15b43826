import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { all, body, type Api, type Schemas } from "../api/client";
import { Fault } from "../api/problem";
import { useSession } from "../session/context";
import { FormDialog } from "../ui/Dialog";
import { Failure, Loading } from "../ui/states";
import { useSettled } from "../ui/useSettled";
import { Effects, Stranded } from "./Effects";

export type Edit = Schemas["Edit"];

interface ChangeDialogProps {
  title: string;
  submit: string;
  /** Said once the change is in effect. */
  done: string;
  danger?: boolean;
  edits: Edit[];
  onClose: () => void;
  children: ReactNode;
}

/** A change of the hierarchy, which can be confirmed only once its effects are shown, and only with those. */
export function ChangeDialog({ edits, done, children, ...dialog }: ChangeDialogProps) {
  const { api } = useSession();
  const wanted = JSON.stringify(edits);
  const settled = useSettled(wanted) === wanted;
  const preview = useQuery({
    queryKey: ["preview", wanted],
    queryFn: () => review(api, edits),
    enabled: settled && edits.length > 0,
    staleTime: "static",
    gcTime: 0,
  });
  const change = async () => {
    try {
      await api.authority.POST("/api/v1/authority/roles/changes", {
        params: { query: { confirmed: preview.data?.digest ?? "" } },
        body: { edits },
      });
    } catch (error) {
      if (error instanceof Fault && error.kind === "conflict") await preview.refetch();
      throw error;
    }
    return done;
  };
  return (
    <FormDialog {...dialog} wide ready={preview.isSuccess} action={change}>
      {children}
      <section className="stack tight effects" aria-label="Effects" aria-live="polite">
        <h3>Who gains and who loses</h3>
        {edits.length === 0 && <p className="muted">Fill in the form to see.</p>}
        {edits.length > 0 && preview.isPending && <Loading />}
        {preview.error && <Failure error={preview.error} />}
        {preview.data && <Stranded files={preview.data.stranded} />}
        {preview.data && <Effects changes={preview.data.changes} />}
      </section>
    </FormDialog>
  );
}

/** The digest comes first, so that a change while the pages load fails the confirmation. */
async function review(api: Api, edits: Edit[]) {
  const summary = await body(
    api.authority.POST("/api/v1/authority/roles/summaries", { body: { edits } }),
  );
  const changes = await all((after) =>
    api.authority.POST("/api/v1/authority/roles/previews", {
      params: { query: { after } },
      body: { edits },
    }),
  );
  return { ...summary, changes };
}
