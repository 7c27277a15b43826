import {
  Bell,
  Eraser,
  FolderLock,
  Hand,
  Library,
  LogIn,
  MonitorSmartphone,
  Siren,
  UserRoundCheck,
} from "lucide-react";
import { NoticeCount } from "./access/NoticeCount";
import type { Place } from "./shell/places";
import { SpaceLinks } from "./spaces/SpaceLinks";

/** The pages that every user has. */
export const EVERYONE: Place[] = [
  {
    path: "files",
    load: () => import("./files/FilesPage").then((page) => page.FilesPage),
    entry: { label: "Files", icon: FolderLock },
  },
  { path: "files/bin", load: () => import("./files/BinPage").then((page) => page.BinPage) },
  { path: "files/:id", load: () => import("./files/FilePage").then((page) => page.FilePage) },
  {
    path: "history/:id",
    load: () => import("./history/AccessHistory").then((page) => page.FileHistoryPage),
  },
  {
    path: "spaces",
    load: () => import("./spaces/SpacesPage").then((page) => page.SpacesPage),
    entry: { label: "Spaces", icon: Library, Below: SpaceLinks },
  },
  {
    path: "spaces/:space/:tab?/:id?",
    load: () => import("./spaces/SpacePage").then((page) => page.SpacePage),
  },
  {
    path: "notices",
    load: () => import("./access/NoticesPage").then((page) => page.NoticesPage),
    entry: { label: "Notices", icon: Bell, Beside: NoticeCount },
  },
  {
    path: "requests",
    load: () => import("./access/RequestsPage").then((page) => page.RequestsPage),
    entry: { label: "Requests", icon: Hand },
  },
  {
    path: "emergency",
    load: () => import("./access/EmergencyPage").then((page) => page.EmergencyPage),
    entry: { label: "Emergency access", icon: Siren },
  },
  {
    path: "erasure",
    load: () => import("./erasure/ErasurePage").then((page) => page.ErasurePage),
    entry: { label: "Erasure and holds", icon: Eraser },
  },
  {
    path: "my-roles",
    load: () => import("./device/MyRolesPage").then((page) => page.MyRolesPage),
    entry: { label: "My roles", icon: UserRoundCheck },
  },
  {
    path: "my-devices",
    load: () => import("./device/MyDevicesPage").then((page) => page.MyDevicesPage),
    entry: { label: "My devices", icon: MonitorSmartphone },
  },
  {
    path: "my-sign-ins",
    load: () => import("./session/SignIns").then((page) => page.MySignInsPage),
    entry: { label: "My sign-ins", icon: LogIn },
  },
];
