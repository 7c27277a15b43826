import { expose, proxy } from "comlink";
import { Fault } from "../api/problem";
import { loadPairing } from "../crypto/pairing";
import { setNameKey } from "../device/conceal";
import { Engine } from "./engine";
import { carryFaults } from "./faults";

async function start(...parameters: ConstructorParameters<typeof Engine>) {
  await loadPairing().catch(() => {
    throw new Fault(
      "internal",
      "Sealing and opening need WebAssembly, which this browser has turned off: allow it, or use the command line.",
    );
  });
  setNameKey(parameters[1].nameKey);
  return proxy(new Engine(...parameters));
}

export type Start = typeof start;

carryFaults();
expose(start);
