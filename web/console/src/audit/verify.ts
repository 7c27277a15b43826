import { body, each, type Api, type Schemas } from "../api/client";
import { Fault } from "../api/problem";
import { checkChain, type Findings, type Watcher } from "./chain";
import { recordsOf } from "./trail";

export type Checkpoints = Required<Schemas["Checkpoints"]>;

export interface Verification extends Findings {
  /** What to keep for the next time. */
  latest: Checkpoints;
}

/** The checkpoint at the last record that is pruned from a side's chain. */
export async function startOf(api: Api, side: Schemas["Side"]) {
  const start = await (side === "AUTHORITY"
    ? body(api.authority.GET("/api/v1/authority/audit/start"))
    : body(api.gateway.GET("/api/v1/gateway/audit/start")));
  return start.checkpoint;
}

/** Has both chains signed up to now, and checks all of them here. */
export async function verifyTrail(
  api: Api,
  organisation: string,
  earlier: Checkpoints | undefined,
  watcher: Watcher,
): Promise<Verification> {
  // A damaged chain gets no checkpoint. That failure waits, as going through the chain says more.
  const signings = await Promise.allSettled([
    api.authority.POST("/api/v1/authority/audit/checkpoints"),
    api.gateway.POST("/api/v1/gateway/audit/checkpoints"),
  ]);
  const latest = await body(api.authority.GET("/api/v1/authority/audit/checkpoints/latest"));
  const found: Findings[] = [];
  for (const [name, side] of [
    ["authority", "AUTHORITY"],
    ["gateway", "GATEWAY"],
  ] as const) {
    const checkpoints = each((after) =>
      api.authority.GET("/api/v1/authority/audit/checkpoints", {
        params: { query: { side, after } },
      }),
    );
    const records = recordsOf(api, name, {});
    const chain = {
      organisation,
      side,
      records,
      checkpoints,
      latest: latest[name],
      saved: earlier?.[name],
      start: await startOf(api, side),
    };
    found.push(await checkChain(chain, watcher));
  }
  for (const signing of signings) {
    if (signing.status === "rejected") throw signing.reason;
  }
  if (!latest.authority || !latest.gateway) {
    throw new Fault(
      "damaged",
      "The authority shows no checkpoint, though it has just made one: tell the operator.",
    );
  }
  return {
    latest: { authority: latest.authority, gateway: latest.gateway },
    losses: found.flatMap(({ losses }) => losses),
    erasures: found.flatMap(({ erasures }) => erasures),
    prunings: found.flatMap(({ prunings }) => prunings),
  };
}

/** From the text that a verification saved, here or on the command line. */
export function parseCheckpoints(text: string): Checkpoints {
  const whole = (one: unknown) => {
    const { number, signed } = Object(one) as Record<string, unknown>;
    return typeof number === "number" && typeof signed === "string";
  };
  try {
    const saved = JSON.parse(text.trim()) as Checkpoints;
    if (whole(saved.authority) && whole(saved.gateway)) return saved;
  } catch {
    // Said below.
  }
  throw new Fault("invalid", "This is not a checkpoint file: give one that a verification saved.");
}
