import {
  Handshake,
  LayoutDashboard,
  LogIn,
  MonitorSmartphone,
  Network,
  Route,
  ScrollText,
  Users,
} from "lucide-react";
import type { Rights } from "./session/rights";
import type { Place } from "./shell/places";

const overseers = (rights: Rights) => rights.overseer;
const managersToo = (rights: Rights) => rights.overseer || rights.grants;

/** The pages of role managers, auditors and administrators. */
export const ADMINISTRATION: Place[] = [
  {
    path: "overview",
    load: async () => (await import("./overview/OverviewPage")).OverviewPage,
    entry: { label: "Overview", icon: LayoutDashboard },
    offered: overseers,
  },
  {
    path: "roles",
    load: async () => (await import("./roles/RolesPage")).RolesPage,
    entry: { label: "Roles", icon: Network },
    offered: managersToo,
  },
  {
    path: "members/:tab?",
    load: async () => (await import("./members/MembersPage")).MembersPage,
    entry: { label: "Members", icon: Users },
    offered: managersToo,
  },
  {
    path: "devices",
    load: async () => (await import("./members/DevicesPage")).DevicesPage,
    entry: { label: "Devices", icon: MonitorSmartphone },
    offered: overseers,
  },
  {
    path: "sign-ins",
    load: async () => (await import("./session/SignIns")).SignInsPage,
    entry: { label: "Sign-ins", icon: LogIn },
    offered: overseers,
  },
  {
    path: "partners",
    load: async () => (await import("./partners/PartnersPage")).PartnersPage,
    entry: { label: "Partners", icon: Handshake },
    offered: overseers,
  },
  {
    path: "explain",
    load: async () => (await import("./audit/ExplainPage")).ExplainPage,
    entry: { label: "Who can read", icon: Route },
    offered: overseers,
  },
  {
    path: "audit",
    load: async () => (await import("./audit/AuditPage")).AuditPage,
    entry: { label: "Audit trail", icon: ScrollText },
    offered: overseers,
  },
];
