import { LoaderCircle, type LucideIcon } from "lucide-react";
import type { ComponentProps } from "react";

interface ButtonProps extends ComponentProps<"button"> {
  variant?: "primary" | "danger" | "quiet";
  icon?: LucideIcon;
  /** It keeps the focus, and does nothing when pressed. */
  busy?: boolean;
  /** It is meant to be pressed in quick succession. Any other takes a double click as one. */
  repeats?: boolean;
}

export function Button(props: ButtonProps) {
  const { variant, icon, busy, repeats, children, onClick, ...rest } = props;
  const Icon = busy ? LoaderCircle : icon;
  return (
    <button
      type="button"
      className={`button ${variant ?? ""}`}
      aria-disabled={busy}
      onClick={(event) => {
        if (busy || (event.detail > 1 && !repeats)) event.preventDefault();
        else onClick?.(event);
      }}
      {...rest}
    >
      {Icon && <Icon aria-hidden className={busy ? "spin" : undefined} />}
      {children}
    </button>
  );
}

export function IconButton({ label, ...rest }: ButtonProps & { label: string; icon: LucideIcon }) {
  return <Button className="button quiet icon" aria-label={label} title={label} {...rest} />;
}
