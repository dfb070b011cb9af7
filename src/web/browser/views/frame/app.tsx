import { Download, FolderOpen, Shapes, X } from "lucide-preact";
import { useEffect, useLayoutEffect, useReducer } from "preact/hooks";
import { sizeInWords } from "../../../words.js";
import type { Desk } from "../../state/desk.js";
import { EXAMPLES } from "../../state/sources.js";
import { onChange } from "../../state/store.js";
import { useSelection } from "../map/plan-map.js";
import { OpenDialog } from "../open/open-dialog.js";
import { useDrop } from "../open/use-drop.js";
import { IconButton } from "../shared/icon-button.js";
import { Logo } from "../shared/logo.js";
import { StatusLine } from "../shared/summary.js";
import { downloadsOf } from "./downloads.js";
import { Footer } from "./footer.js";
import { Menu } from "./menu.js";
import { Rename } from "./rename.js";
import { ThemeButton } from "./theme-button.js";
import { Workspace } from "./workspace.js";

/** Ctrl-Z and Ctrl-Shift-Z, except in a field, which has an undo of its own. */
function useUndoKeys(desk: Desk): void {
  useEffect(() => {
    const press = (event: KeyboardEvent) => {
      const isUndo = (event.ctrlKey || event.metaKey) && event.key.toLowerCase() === "z";
      if (!isUndo || (event.target as Element).closest("input[type=text], dialog")) return;
      event.preventDefault();
      desk.state.project?.[event.shiftKey ? "redo" : "undo"]();
    };
    addEventListener("keydown", press);
    return () => removeEventListener("keydown", press);
  }, [desk]);
}

export function App({ desk }: { desk: Desk }) {
  const [, refresh] = useReducer((count: number) => count + 1, 0);
  useLayoutEffect(() => onChange(() => refresh(undefined)), []);
  useUndoKeys(desk);
  const { project, opening, notice } = desk.state;
  const selection = useSelection(project?.state.selected, (vertex) => project?.select(vertex));
  const dropping = useDrop((files) => desk.takeFiles(files));

  return (
    <div class={dropping ? "app dropping" : "app"}>
      <header class="bar">
        <Logo />
        <div class="title">
          <h1 class="clip">{project?.title ?? "Where should the sites go?"}</h1>
          {project && <span class="hint">{sizeInWords(project.data, project.words, project.opened.edgeCount)}</span>}
        </div>
        <nav aria-label="Files">
          {project && <Rename project={project} />}
          <ThemeButton />
          <Menu
            name="Examples"
            icon={Shapes}
            items={EXAMPLES.map((example) => ({
              name: example.title,
              about: example.about,
              onPick: () => desk.openExample(example),
            }))}
          />
          {project && (
            <Menu
              name="Download"
              icon={Download}
              items={downloadsOf(project, selection, (next) => desk.notify(next))}
            />
          )}
          <button type="button" class="button primary" onClick={() => desk.showDialog()}>
            <FolderOpen size={15} />
            Open
          </button>
        </nav>
      </header>
      {notice && (
        <StatusLine {...notice}>
          <IconButton icon={X} label="Dismiss" onClick={() => desk.notify(undefined)} />
        </StatusLine>
      )}
      {project ? (
        <Workspace key={project} project={project} selection={selection} />
      ) : (
        <main class="empty">Drop your tables here, or open an example.</main>
      )}
      <Footer desk={desk} />
      {opening && <OpenDialog desk={desk} opening={opening} />}
    </div>
  );
}
