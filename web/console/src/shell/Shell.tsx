import { Menu, X } from "lucide-react";
import { useEffect, useRef, useState } from "react";
import { NavLink, Outlet, useLocation } from "react-router";
import { ADMINISTRATION } from "../administration";
import { useDeviceWhileSignedIn } from "../device/useDevice";
import { EVERYONE } from "../everyone";
import { useSession } from "../session/context";
import { useRights } from "../session/rights";
import { Transfers } from "../transfers/Transfers";
import { IconButton } from "../ui/Button";
import { Toasts } from "../ui/toast";
import { Account } from "./Account";
import logo from "./logo.svg";
import { OwnAddress } from "./OwnAddress";
import type { Place } from "./places";

export function Shell() {
  const { organisation } = useSession();
  useDeviceWhileSignedIn();
  const [open, setOpen] = useState(false);
  const main = useRef<HTMLElement>(null);
  const section = useLocation().pathname.split("/")[1];
  const shown = useRef(section);
  useEffect(() => {
    if (shown.current && shown.current !== section) {
      main.current?.focus({ preventScroll: true });
      scrollTo(0, 0);
    }
    shown.current = section;
    document.title = titleOf(section);
  }, [section]);

  return (
    <div className="shell">
      <header className="sidebar" data-open={open}>
        <button className="skip button" onClick={() => main.current?.focus()}>
          Skip to the content
        </button>
        <div className="brand">
          <img src={logo} alt="" width={34} height={34} />
          <div className="grow">
            <strong>Roleseal</strong>
            <bdi className="muted clip">{organisation.name}</bdi>
          </div>
          <IconButton
            icon={open ? X : Menu}
            label="Menu"
            aria-expanded={open}
            onClick={() => setOpen(!open)}
          />
        </div>
        <nav aria-label="Pages" onClick={() => setOpen(false)}>
          <Entries places={EVERYONE} />
          <Entries places={ADMINISTRATION} heading="Organisation" />
        </nav>
        <Account />
      </header>
      <main ref={main} tabIndex={-1}>
        <OwnAddress>
          <Outlet />
        </OwnAddress>
        <Transfers />
      </main>
      <Toasts />
    </div>
  );
}

/** A title stays in the browser's history, so it names only the part of the console. */
function titleOf(section: string | undefined): string {
  const place = [...EVERYONE, ...ADMINISTRATION].find(({ path }) => path.split("/")[0] === section);
  return place?.entry ? `${place.entry.label} · Roleseal` : "Roleseal";
}

function Entries({ places, heading }: { places: Place[]; heading?: string }) {
  const rights = useRights();
  const entries = places.flatMap(({ path, entry, offered }) =>
    entry && (offered?.(rights) ?? true) ? [{ to: `/${path.split("/")[0] ?? ""}`, ...entry }] : [],
  );
  if (entries.length === 0) return null;
  return (
    <>
      {heading && <p className="nav-heading">{heading}</p>}
      <ul>
        {entries.map(({ to, label, icon: Icon, Beside, Below }) => (
          <li key={to}>
            <NavLink to={to} end={Below !== undefined}>
              <Icon aria-hidden /> {label} {Beside && <Beside />}
            </NavLink>
            {Below && <Below />}
          </li>
        ))}
      </ul>
    </>
  );
}
