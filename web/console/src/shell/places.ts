import type { LucideIcon } from "lucide-react";
import type { ComponentType } from "react";
import type { Rights } from "../session/rights";

/** A page with an address of its own. */
export interface Place {
  /** As the router spells it, with no leading slash. */
  path: string;
  load: () => Promise<ComponentType>;
  /** Its entry in the navigation, if it has one, with any count beside that and links below. */
  entry?: { label: string; icon: LucideIcon; Beside?: ComponentType; Below?: ComponentType };
  /** Who is offered it; everyone if absent. */
  offered?: (rights: Rights) => boolean;
}
