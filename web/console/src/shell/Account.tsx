import { LogOut, Moon, Sun, SunMoon } from "lucide-react";
import { useState } from "react";
import { useSession } from "../session/context";
import { hasUnfinishedTransfers } from "../transfers/unfinished";
import { UnfinishedDialog } from "../transfers/UnfinishedDialog";
import { IconButton } from "../ui/Button";
import { useDialog } from "../ui/useDialog";
import { applyTheme, chosenTheme, type Theme } from "./theme";

const ICONS = { system: SunMoon, light: Sun, dark: Moon };
const NEXT: Record<Theme, Theme> = { system: "dark", dark: "light", light: "system" };

export function Account() {
  const { me, signOut } = useSession();
  const [theme, setTheme] = useState(chosenTheme);
  const [dialog, show] = useDialog();
  const leave = async () => {
    if (!(await hasUnfinishedTransfers())) return signOut();
    show((close) => <UnfinishedDialog signOut={signOut} onClose={close} />);
  };
  const standing = me.administrator ? "Administrator" : me.auditor ? "Auditor" : "Signed in";
  return (
    <div className="account">
      <div className="grow">
        <bdi className="clip">{me.name}</bdi>
        <span className="muted">{standing}</span>
      </div>
      <IconButton
        icon={ICONS[theme]}
        repeats
        label={`Theme: ${theme}. Change to ${NEXT[theme]}`}
        onClick={() => {
          applyTheme(NEXT[theme]);
          setTheme(NEXT[theme]);
        }}
      />
      <IconButton icon={LogOut} label="Sign out" onClick={() => void leave()} />
      {dialog}
    </div>
  );
}
