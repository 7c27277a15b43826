import { useMutation } from "@tanstack/react-query";
import { useRef } from "react";
import { cache } from "../api/queries";
import { toast } from "./toast";

/**
 * Makes a change, and then loads everything again. A sentence that it returns becomes a toast.
 * Asking again for a change that is under way does nothing.
 */
export function useAction<T = void>(action: (input: T) => Promise<unknown>) {
  // `isPending` follows a moment later, which is too late for a second press.
  const underWay = useRef(new Set<T>());
  const { mutate, isPending, error } = useMutation({
    mutationFn: action,
    onSuccess: (done) => {
      if (typeof done === "string") toast(done);
    },
    onSettled: (_done, _error, input) => {
      underWay.current.delete(input);
      void cache.invalidateQueries();
    },
  });
  const once = (input: T, options?: Parameters<typeof mutate>[1]) => {
    if (underWay.current.has(input)) return;
    underWay.current.add(input);
    mutate(input, options);
  };
  return { mutate: once, isPending, error };
}
