import { useState } from "react";
import { all, body, type Api, type Schemas } from "../api/client";
import { Fault, messageOf } from "../api/problem";
import { useLoad } from "../api/queries";
import { useSession } from "../session/context";
import { FormDialog } from "../ui/Dialog";
import { Loaded, Notice } from "../ui/states";
import { plural, quote } from "../ui/text";
import { UserField } from "./pickers";

export function HandOver({ user, onClose }: { user: Schemas["UserInfo"]; onClose: () => void }) {
  const { api } = useSession();
  const [heir, setHeir] = useState("");
  const held = useLoad(["responsibilities", user.id], (api) => responsibilities(api, user.id));
  return (
    <FormDialog
      danger
      title={`Hand over from ${quote(user.name)}`}
      submit="Hand over"
      ready={held.isSuccess}
      action={() => handOver(api, user.id, heir.trim())}
      onClose={onClose}
    >
      <Loaded query={held}>
        {({ files, managed }) => (
          <Notice>
            {quote(user.name)} owns {plural(files, "file")} and manages {managed}.
          </Notice>
        )}
      </Loaded>
      <UserField label="Heir" value={heir} onChange={setHeir} />
      <p>
        The heir becomes the manager of those roles and spaces, and then the owner of those files.
        They get no role by this, but they read and edit the spaces that they manage. If it stops
        halfway, handing over again passes on the rest.
      </p>
    </FormDialog>
  );
}

function count({ roles, spaces }: { roles: readonly string[]; spaces: readonly string[] }) {
  const ofRoles = plural(roles.length, "role");
  return spaces.length === 0 ? ofRoles : `${ofRoles} and ${plural(spaces.length, "space")}`;
}

async function responsibilities(api: Api, userId: string) {
  const [managed, owned] = await Promise.all([
    body(
      api.authority.GET("/api/v1/authority/users/managed-roles", {
        params: { query: { user: userId } },
      }),
    ),
    all(() =>
      api.gateway.GET("/api/v1/gateway/hand-overs/owners", {
        params: { query: { ownerId: userId } },
      }),
    ),
  ]);
  return { managed: count(managed), files: owned[0]?.files ?? 0 };
}

async function handOver(api: Api, from: string, to: string) {
  const { statement, ...managed } = await body(
    api.authority.POST("/api/v1/authority/users/hand-overs", { body: { from, to } }),
  );
  const { files, clashes } = await body(
    api.gateway.POST("/api/v1/gateway/hand-overs", { body: { statement } }),
  ).catch((error: unknown) => {
    throw new Fault(
      error instanceof Fault ? error.kind : "internal",
      `The hand-over is not finished: the roles have passed, and handing over again passes on the rest of the files. ${messageOf(error)}`,
    );
  });
  const done = `${quote(to)} took over ${plural(files, "file")} and the management of ${count(managed)}.`;
  if (clashes.length === 0) return done;
  throw new Fault(
    "conflict",
    `${done} They already use the names ${clashes.map(quote).join(", ")}: have them rename those files, and hand over again.`,
  );
}
