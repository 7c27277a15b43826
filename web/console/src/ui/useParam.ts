import { useEffect, useState } from "react";
import { useLocation, useNavigate } from "react-router";
import { addressOf, valuesIn } from "../shell/address";

/** A value that is kept in the address, so that its user can bookmark the view. */
export function useParam(name: string): [string, (value: string) => void] {
  const navigate = useNavigate();
  const inAddress = valuesIn(useLocation().search)[name] ?? "";
  // The router follows a moment later, which is too late for a field that is being typed in.
  const [value, setValue] = useState(inAddress);
  useEffect(() => setValue(current()[name] ?? ""), [name, inAddress]);
  const change = (next: string) => {
    setValue(next);
    void navigate({ search: addressOf("", { ...current(), [name]: next }) }, { replace: true });
  };
  return [value, change];
}

const current = () => valuesIn(new URL(location.hash.slice(1), location.origin).search);
