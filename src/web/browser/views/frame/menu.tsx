import type { LucideIcon } from "lucide-preact";
import { useRef, useState } from "preact/hooks";

export interface MenuItem {
  name: string;
  about: string;
  disabled?: boolean;
  onPick: () => void;
}

export function Menu({ name, icon: Icon, items }: { name: string; icon: LucideIcon; items: MenuItem[] }) {
  const [open, setOpen] = useState(false);
  const opener = useRef<HTMLButtonElement>(null);
  const close = () => {
    opener.current?.focus();
    setOpen(false);
  };
  const press = (event: KeyboardEvent) => {
    if (event.key === "Escape") close();
    if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
    event.preventDefault();
    setOpen(true);
    const buttons = [...(event.currentTarget as HTMLElement).querySelectorAll<HTMLElement>("button:enabled")];
    const at = buttons.indexOf(document.activeElement as HTMLElement);
    buttons.at((at + (event.key === "ArrowDown" ? 1 : -1)) % buttons.length)?.focus();
  };

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it only hears the events of the buttons inside
    <div
      class="menu"
      onKeyDown={press}
      onFocusOut={(event) => event.currentTarget.contains(event.relatedTarget as Node) || setOpen(false)}
    >
      <button
        ref={opener}
        type="button"
        class="button"
        aria-label={name}
        aria-expanded={open}
        // Safari gives a button no focus on a click, and the menu closes when it loses focus.
        onMouseDown={(event) => event.preventDefault()}
        onClick={() => {
          opener.current?.focus();
          setOpen(!open);
        }}
      >
        <Icon size={15} />
        <span>{name}</span>
      </button>
      {open && (
        <ul class="floating" onMouseDown={(event) => event.preventDefault()}>
          {items.map((item) => (
            <li key={item.name}>
              <button
                type="button"
                disabled={item.disabled}
                onClick={() => {
                  close();
                  item.onPick();
                }}
              >
                {item.name} <small>{item.about}</small>
              </button>
            </li>
          ))}
        </ul>
      )}
    </div>
  );
}
