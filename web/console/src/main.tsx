import "@fontsource-variable/inter/wght.css";
import "./styles/tokens.css";
import "./styles/base.css";
import "./styles/controls.css";
import "./styles/surfaces.css";
import "./styles/picking.css";
import "./styles/shell.css";
import { QueryClientProvider } from "@tanstack/react-query";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import { RouterProvider } from "react-router";
import { messageOf } from "./api/problem";
import { cache } from "./api/queries";
import { setNameKey } from "./device/conceal";
import { SessionContext } from "./session/context";
import { start } from "./session/start";
import { Doorway } from "./shell/Doorway";
import { createRouter } from "./shell/routes";
import { applyTheme, chosenTheme } from "./shell/theme";

const root = createRoot(document.getElementById("root") ?? document.body);
let router: ReturnType<typeof createRouter> | undefined;

/** Unmounting the shell ends its worker and its transfers. */
function signedOut(why: string, done: boolean) {
  flushSync(() => root.render(<Doorway message={why} action={done ? "Sign in" : undefined} />));
  router?.dispose();
  cache.clear();
  setNameKey(undefined);
  history.replaceState(null, "", location.pathname);
  document.title = "Roleseal";
}

// A page that the browser kept for Back has heard of no sign-out since.
addEventListener("pageshow", ({ persisted }) => {
  if (!persisted) return;
  flushSync(() => root.render(null));
  location.reload();
});

applyTheme(chosenTheme());
root.render(<Doorway message="Signing you in…" />);
start(signedOut).then(
  (session) => {
    if (session === undefined) return;
    router = createRouter();
    root.render(
      <SessionContext value={session}>
        <QueryClientProvider client={cache}>
          <RouterProvider router={router} />
        </QueryClientProvider>
      </SessionContext>,
    );
  },
  (error: unknown) => root.render(<Doorway message={messageOf(error)} action="Try again" />),
);
