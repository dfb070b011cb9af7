import { Pencil } from "lucide-preact";
import { useState } from "preact/hooks";
import type { Project } from "../../state/project.js";
import { Dialog } from "../shared/dialog.js";
import { IconButton } from "../shared/icon-button.js";

export function Rename({ project }: { project: Project }) {
  const [typed, setTyped] = useState<string>();
  const keep = () => {
    if (typed?.trim()) project.rename(typed.trim());
    setTyped(undefined);
  };
  const footer = (
    <button type="button" class="button primary" onClick={keep}>
      Use this name
    </button>
  );
  return (
    <>
      <IconButton icon={Pencil} label="Rename this work" onClick={() => setTyped(project.title)} />
      {typed !== undefined && (
        <Dialog
          title="Rename this work"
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
        </Dialog>
      )}
    </>
  );
}
