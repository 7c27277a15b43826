import { FolderLock, Library, LogIn, MonitorSmartphone, UserRoundCheck } from "lucide-react";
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
    path: "spaces",
    load: () => import("./spaces/SpacesPage").then((page) => page.SpacesPage),
    entry: { label: "Spaces", icon: Library, Below: SpaceLinks },
  },
  {
    path: "spaces/:space/:tab?/:id?",
    load: () => import("./spaces/SpacePage").then((page) => page.SpacePage),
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
