import { type LucideIcon, X } from "lucide-preact";

interface Props {
  icon: LucideIcon;
  label: string;
  pressed?: boolean;
  /** It keeps the focus, which a disabled button would lose. */
  idle?: boolean;
  onClick: () => void;
}

export function IconButton({ icon: Icon, label, pressed, idle, onClick }: Props) {
  return (
    <button
      type="button"
      class="icon-button"
      aria-label={label}
      title={label}
      aria-pressed={pressed}
      aria-disabled={idle}
      // Once a row is removed, the second half of a double click would hit the next.
      onClick={({ detail }) => (Icon !== X || detail < 2) && onClick()}
    >
      <Icon size={16} />
    </button>
  );
}
