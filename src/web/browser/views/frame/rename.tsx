import { Pencil } from "lucide-preact";
import { useState } from "preact/hooks";
import type { Project } from "../../state/project.js";
import { Dialog } from "../shared/dialog.js";
import { IconButton } from "../shared/icon-button.js";

export function Rename({ project }: { project: Project }) {
  const [typed, setTyped] = useState<string>();
  const [notes, setNotes] = useState("");
  const open = () => {
    setTyped(project.title);
    setNotes(project.state.notes ?? "");
  };
  const keep = () => {
    project.rename(typed?.trim() || project.title, notes.trim() || undefined);
    setTyped(undefined);
  };
  const footer = (
    <button type="button" class="button primary" onClick={keep}>
      Save
    </button>
  );
  return (
    <>
      <IconButton icon={Pencil} label="Title and notes" onClick={open} />
      {typed !== undefined && (
        <Dialog
          title="Title and notes"
          kind="narrow"
          footer={footer}
          onEnter={keep}
          onClose={() => setTyped(undefined)}
        >
          <label class="stacked">
            Title
            <input
              autofocus
              onFocus={({ currentTarget }) => currentTarget.select()}
              type="text"
              value={typed}
              onInput={({ currentTarget }) => setTyped(currentTarget.value)}
            />
          </label>
          <label class="stacked">
            <span>
              Notes <small>for the paper, under its title</small>
            </span>
            <textarea rows={4} value={notes} onInput={({ currentTarget }) => setNotes(currentTarget.value)} />
          </label>
        </Dialog>
      )}
    </>
  );
}
