import { X } from "lucide-react";
import { useId, useLayoutEffect, useRef, type ReactNode } from "react";
import { NavigationType, useBlocker } from "react-router";
import { Button, IconButton } from "./Button";
import { Failure } from "./states";
import { toastFailure } from "./toast";
import { useAction } from "./useAction";

interface DialogProps {
  title: string;
  wide?: boolean;
  onClose: () => void;
  children: ReactNode;
}

/**
 * Modal for as long as it is rendered. The focus goes in, and back to where it was. While it is
 * `locked` nothing closes it: not its button, not Escape, and not the browser's Back.
 */
export function Dialog(props: DialogProps & { locked?: boolean }) {
  const { title, wide, locked, onClose, children } = props;
  const ref = useRef<HTMLDialogElement>(null);
  const heading = useId();
  useLayoutEffect(() => {
    const dialog = ref.current;
    dialog?.showModal();
    return () => dialog?.close();
  }, []);
  return (
    <dialog
      ref={ref}
      className={wide ? "wide" : undefined}
      aria-labelledby={heading}
      onCancel={(event) => {
        if (locked) event.preventDefault();
      }}
      onClose={(event) => {
        if (event.target !== ref.current) return;
        // A browser lets a page refuse only the first Escape.
        if (locked) ref.current.showModal();
        else onClose();
      }}
    >
      <h2 id={heading}>{title}</h2>
      {children}
      <IconButton icon={X} label="Close" disabled={locked} onClick={onClose} />
      {locked && <StayOnPage />}
    </dialog>
  );
}

/** A component of its own, because the router heeds only one blocker at a time. */
function StayOnPage() {
  useBlocker(({ historyAction }) => historyAction === NavigationType.Pop);
  return null;
}

interface FormDialogProps extends DialogProps {
  /** The button's words, which name what will happen. */
  submit: string;
  /** For what cannot be undone. */
  danger?: boolean;
  ready?: boolean;
  /** As for `useAction`. If it fails, the dialog stays and shows why. */
  action: (closed: AbortSignal) => Promise<unknown>;
  /** The action stops at its signal and leaves nothing changed, so it may be cancelled midway. */
  cancellable?: boolean;
  /** In place of closing, once the action is done. */
  onDone?: () => void;
}

/** A form or, with only words in it, a confirmation. */
export function FormDialog(props: FormDialogProps) {
  const { submit, danger, ready = true, action, cancellable, onDone, children, ...dialog } = props;
  const running = useRef<AbortController>(undefined);
  const { mutate, isPending, error } = useAction(() => {
    const { signal } = (running.current = new AbortController());
    return action(signal).catch((failure: unknown) => {
      // An address that is typed in takes even a locked dialog away.
      if (signal.aborted && !cancellable) toastFailure(failure);
      throw failure;
    });
  });
  useLayoutEffect(() => () => running.current?.abort(), []);
  const locked = isPending && !cancellable;
  return (
    <Dialog {...dialog} locked={locked}>
      <form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          event.stopPropagation();
          mutate(undefined, { onSuccess: () => (onDone ?? dialog.onClose)() });
        }}
      >
        {children}
        <div className="buttons">
          {error && <Failure error={error} />}
          <Button disabled={locked} onClick={dialog.onClose}>
            Cancel
          </Button>
          <Button
            type="submit"
            variant={danger ? "danger" : "primary"}
            busy={isPending}
            disabled={!ready}
          >
            {submit}
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
