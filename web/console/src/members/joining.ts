import { all, body, type Api, type Schemas } from "../api/client";
import { Fault } from "../api/problem";
import { plural, quote } from "../ui/text";

/** The most that the server joins in one request. */
const BATCH = 100;

export type Preview = Schemas["Return"] & { files: number };

/** Those who were joined before are shown only while they have files left to pass. */
export async function preview(api: Api): Promise<Preview[]> {
  const [returns, owners] = await Promise.all([
    all((after) =>
      api.authority.GET("/api/v1/authority/absences/returns", { params: { query: { after } } }),
    ),
    all((after) =>
      api.gateway.GET("/api/v1/gateway/hand-overs/owners", { params: { query: { after } } }),
    ),
  ]);
  const owned = new Map(owners.map(({ ownerId, files }) => [ownerId, files]));
  return returns
    .map((one) => ({ ...one, files: owned.get(one.formerId) ?? 0 }))
    .filter((one) => one.match !== "JOINED" || one.files > 0)
    .sort((a, b) => a.name.localeCompare(b.name));
}

export async function join(api: Api, chosen: Preview[]): Promise<string> {
  let files = 0;
  const clashes: string[] = [];
  for (let first = 0; first < chosen.length; first += BATCH) {
    const returns = chosen
      .slice(first, first + BATCH)
      .map(({ subject, formerId, id, digest }) => ({ subject, formerId, id, digest }));
    const { statements } = await body(
      api.authority.POST("/api/v1/authority/absences/joins", { body: { returns } }),
    );
    for (const { user, statement } of statements) {
      const passed = await body(
        api.gateway.POST("/api/v1/gateway/hand-overs", { body: { statement } }),
      );
      files += passed.files;
      clashes.push(...passed.clashes.map((name) => `${quote(name)} of ${quote(user)}`));
    }
  }
  const done = `Joined ${chosen.length.toLocaleString()}, with ${plural(files, "file")}.`;
  if (clashes.length === 0) return done;
  throw new Fault(
    "conflict",
    `${done} These were stored again meanwhile: ${clashes.join(", ")}. Have the newer ones renamed, and join again.`,
  );
}
