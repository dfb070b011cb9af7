import { X } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { IconButton } from "./icon-button.js";

interface Props {
  title: string;
  kind: string;
  children: ComponentChildren;
  footer?: ComponentChildren;
  onClose: () => void;
  /** For Enter in a field of text. */
  onEnter?: () => void;
}

export function Dialog({ title, kind, children, footer, onClose, onEnter }: Props) {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const opener = document.activeElement as HTMLElement | null;
    dialog.current?.showModal();
    // The browser gives the focus back only where the dialog is closed, not where it is taken out of the page.
    return () => queueMicrotask(() => opener?.focus());
  }, []);
  const press = (event: KeyboardEvent) => {
    const { key, target } = event;
    if (key !== "Enter" || !onEnter || !(target as Element).matches("input[type=text]")) return;
    event.preventDefault();
    // Leaving the field makes its value count.
    (target as HTMLElement).blur();
    (target as HTMLElement).focus();
    onEnter();
  };
  return (
    <dialog ref={dialog} class={`floating ${kind}`} aria-label={title} onClose={onClose} onKeyDown={press}>
      <header>
        <h2>{title}</h2>
        <IconButton icon={X} label="Close" onClick={onClose} />
      </header>
      <div class="body">{children}</div>
      {footer && <footer>{footer}</footer>}
    </dialog>
  );
}
