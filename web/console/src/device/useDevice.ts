import { useQuery } from "@tanstack/react-query";
import { useEffect } from "react";
import { accountOf, engineOf, stopEngine } from "../engine/remote";
import { useSession } from "../session/context";
import { deviceRecordOf } from "./account";
import { read } from "./storage";

const WHILE_PENDING = 3_000;

let askedToKeep = false;

/** Browsers otherwise drop a site's data, and the device with it, when space is short or it is idle. */
function askToKeepStorage() {
  if (askedToKeep || !("storage" in navigator)) return;
  askedToKeep = true;
  navigator.storage.persist().catch(() => undefined);
}

/** Gives the worker, which starts when it is first asked for. */
export function useEngine() {
  const session = useSession();
  return () => engineOf(session);
}

/** This browser as a device. The first page that asks enrols it, unless it only `watches`. */
export function useThisDevice({ watches = false } = {}) {
  const engine = useEngine();
  return useQuery({
    queryKey: ["this device"],
    enabled: !watches,
    queryFn: async () => {
      askToKeepStorage();
      return (await engine()).deviceStatus();
    },
    refetchInterval: ({ state }) => state.data?.state === "PENDING" && WHILE_PENDING,
  });
}

/**
 * For what the gateway shows by role. It knows a user's roles only once they have an active device,
 * so such a query waits for this one, and is asked again when it is approved or
 * has enrolled anew.
 */
export function useOnceEnrolled() {
  const { isFetched, data } = useThisDevice();
  return { enabled: isFetched, key: data && `${data.state} ${data.enrolled}` };
}

/**
 * A browser that is a device already reports each sign-in, whichever page it is on, so that
 * revoking the device ends that sign-in too. Signing out drops its keys from memory.
 */
export function useDeviceWhileSignedIn() {
  const session = useSession();
  useEffect(() => {
    read(deviceRecordOf(accountOf(session)))
      .then(async (kept) => kept && (await engineOf(session)).deviceStatus())
      // The pages that need the device try again, and say what is wrong.
      .catch(() => undefined);
    return stopEngine;
  }, [session]);
}
