import { useQuery } from "@tanstack/react-query";
import { useEngine } from "../device/useDevice";
import type { FileInfo } from "../engine/stored";
import { Badge } from "../ui/states";

/** A version's format, from the header that its owner signed. It opens nothing. */
export function Format({ file }: { file: FileInfo }) {
  const engine = useEngine();
  const { data, isError } = useQuery({
    queryKey: ["protection", file.originId, file.id, file.version],
    queryFn: async () => (await engine()).protectionOf(file),
  });
  if (data === undefined) return <span className="muted">{isError ? "Not known" : "…"}</span>;
  return (
    <>
      {data.format}{" "}
      <Badge tone={data.postQuantum ? "good" : "warning"}>
        {data.postQuantum ? "Post-quantum" : "Not post-quantum"}
      </Badge>{" "}
      {!data.postQuantum && data.format === 2 && (
        <span className="muted">It is also sealed to a classical recovery key.</span>
      )}
    </>
  );
}
