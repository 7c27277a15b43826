import { body } from "../api/client";
import { sizeOf } from "../files/paths";
import { useSession } from "../session/context";
import { type Space, useInSpace } from "./space";

/** How much of its room a space takes. */
export function UsageLine({ space }: { space: Space }) {
  const { gateway } = useSession().api;
  const params = { path: { space: space.id } };
  const { data } = useInSpace(space, ["usage"], () =>
    body(gateway.GET("/api/v1/gateway/spaces/{space}/usage", { params })),
  );
  if (!data) return null;
  const { stored, binned, uploading, quota } = data;
  const used = stored + binned + uploading;
  return (
    <p className="usage row muted">
      {quota !== undefined && (
        <meter aria-label="Room that is used" value={used} max={quota} high={0.9 * quota} />
      )}
      This space uses {sizeOf(used)}
      {quota !== undefined && ` of its ${sizeOf(quota)}`} for all versions, with {sizeOf(binned)} in
      its bin.
    </p>
  );
}
