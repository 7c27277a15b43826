import { Badge } from "../ui/states";
import { useNotices } from "./queries";

/** For the side bar. */
export function NoticeCount() {
  const notices = useNotices().data ?? [];
  if (notices.length === 0) return null;
  const urgent = notices.some(({ kind }) => kind === "EMERGENCY");
  return <Badge tone={urgent ? "bad" : "accent"}>{notices.length.toLocaleString()}</Badge>;
}
