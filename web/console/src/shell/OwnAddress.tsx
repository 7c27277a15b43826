import { type ReactNode, useEffect } from "react";
import { useLocation, useNavigate } from "react-router";
import { conceal } from "../device/conceal";
import { addressOf, valuesIn } from "./address";

/**
 * Shows nothing at an entry of the history that another user made, and conceals the values of an
 * address that was typed.
 */
export function OwnAddress({ children }: { children: ReactNode }) {
  const location = useLocation();
  const navigate = useNavigate();
  const own = conceal("");
  const { user = own } = Object(history.state) as { user?: string };
  useEffect(() => {
    const search = addressOf("", valuesIn(location.search));
    if (user !== own) void navigate("/", { replace: true });
    else if (search !== location.search) void navigate({ search }, { replace: true });
    else history.replaceState({ ...(history.state as object), user }, "");
  }, [location, navigate, own, user]);
  return user === own && children;
}
