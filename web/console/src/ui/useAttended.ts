import { useEffect, useState } from "react";

const PATIENCE = 5 * 60_000;

/**
 * Whether anyone has touched the page of late. What asks a server by itself stops when nobody has,
 * or it would keep a deserted browser signed in.
 */
export function useAttended(): boolean {
  const [attended, setAttended] = useState(true);
  useEffect(() => {
    const control = new AbortController();
    const wait = () => setTimeout(() => setAttended(false), PATIENCE);
    let timer = wait();
    const touched = () => {
      clearTimeout(timer);
      timer = wait();
      setAttended(true);
    };
    for (const type of ["pointermove", "pointerdown", "keydown", "wheel", "dragenter"]) {
      addEventListener(type, touched, { signal: control.signal, passive: true });
    }
    return () => {
      control.abort();
      clearTimeout(timer);
    };
  }, []);
  return attended;
}
