import { X } from "lucide-preact";
import { useState } from "preact/hooks";
import type { Desk } from "../../state/desk.js";
import { copyNumberOf, type Shelved } from "../../state/shelf.js";
import { ForgetDialog } from "../shared/forget-dialog.js";
import { IconButton } from "../shared/icon-button.js";

const when = new Intl.DateTimeFormat("en", { dateStyle: "medium", timeStyle: "medium" });

function named({ key, title, ...rest }: Shelved): Shelved {
  const copy = copyNumberOf(key);
  return { key, title: copy ? `Copy ${copy} of ${title}` : title, ...rest };
}

export function KeptWork({ desk }: { desk: Desk }) {
  const { projects } = desk.shelf.state;
  const [doomed, setDoomed] = useState<{ key?: string; what: string }>();
  if (projects.length === 0) return null;
  return (
    <section class="kept" aria-labelledby="kept-title">
      <header>
        <h3 id="kept-title">Saved in this browser</h3>
        <button type="button" class="link" onClick={() => setDoomed({ what: "all saved work" })}>
          Forget all
        </button>
      </header>
      <ul>
        {projects.map(named).map(({ key, title, about, changed }) => (
          <li key={key}>
            <button type="button" class="link clip" onClick={() => desk.resume(key)}>
              {title}
            </button>
            <span class="hint">
              {[about, Number.isFinite(changed) && when.format(changed)].filter(Boolean).join(" · ")}
            </span>
            <IconButton icon={X} label={`Forget ${title}`} onClick={() => setDoomed({ key, what: `“${title}”` })} />
          </li>
        ))}
      </ul>
      {doomed && (
        <ForgetDialog
          what={doomed.what}
          onForget={() => desk.forget(doomed.key)}
          onClose={() => setDoomed(undefined)}
        />
      )}
    </section>
  );
}
