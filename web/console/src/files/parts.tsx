import "./files.css";
import { ChevronRight, Download } from "lucide-react";
import { Link, NavLink } from "react-router";
import type { Wanted } from "../engine/engine";
import type { FileInfo } from "../engine/stored";
import { useSession } from "../session/context";
import { download } from "../transfers/jobs";
import { IconButton } from "../ui/Button";
import { Badge } from "../ui/states";
import { folderAddress } from "./paths";
import { endOf, standingOf } from "./standing";

export function FileTabs() {
  return (
    <nav className="tabs" aria-label="Files">
      <NavLink to="/files" end>
        Browse
      </NavLink>
      <NavLink to="/files/bin">Bin</NavLink>
    </nav>
  );
}

export function Breadcrumbs({ folder, here }: { folder: string; here?: boolean }) {
  const names = folder.split("/").filter(Boolean);
  return (
    <nav aria-label="Folders" className="grow">
      <ol className="crumbs">
        {["All files", ...names].map((name, depth) => (
          <li key={depth}>
            {depth > 0 && <ChevronRight aria-hidden />}
            <Link
              to={folderAddress(names.slice(0, depth).join("/"))}
              aria-current={here && depth === names.length ? "page" : undefined}
            >
              <bdi>{name}</bdi>
            </Link>
          </li>
        ))}
      </ol>
    </nav>
  );
}

export function Owner({ file }: { file: FileInfo }) {
  const { atHome, owner } = standingOf(useSession(), file);
  return (
    <span className="row">
      {owner ? "You" : <bdi>{file.owner}</bdi>}
      {!atHome && <Badge tone="accent">{file.origin}</Badge>}
    </span>
  );
}

export function Ended({ file }: { file: FileInfo }) {
  const end = endOf(file);
  return end && <Badge tone="bad">{end}</Badge>;
}

export function DownloadButton({
  file,
  label,
  wanted,
}: {
  file: FileInfo;
  label: string;
  wanted?: Wanted;
}) {
  const session = useSession();
  return (
    <IconButton
      icon={Download}
      label={label}
      disabled={!standingOf(session, file).opens}
      onClick={() => download(session, file, wanted)}
    />
  );
}
