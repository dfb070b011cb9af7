import { X } from "lucide-preact";
import { useState } from "preact/hooks";
import type { Project } from "../../state/project.js";
import { IconButton } from "../shared/icon-button.js";

export function ScenariosCard({ project }: { project: Project }) {
  const { named, deleted } = project.state;
  const [typed, setTyped] = useState("");
  let number = named.length + 1;
  while (named.some(({ name }) => name === `Scenario ${number}`)) number++;
  const keep = (event: Event) => {
    event.preventDefault();
    project.nameScenario(typed.trim() || `Scenario ${number}`);
    setTyped("");
  };

  return (
    <section class="card scenarios" aria-labelledby="scenarios-title">
      <header>
        <h2 id="scenarios-title">Scenarios</h2>
        {named.length > 0 && (
          <button type="button" class="link" onClick={() => project.compare()}>
            Compare
          </button>
        )}
      </header>
      <ul class="named">
        {named.map((each) => {
          const { name } = each;
          const isOpen = project.isShown(each);
          return (
            <li key={name} class={isOpen ? "open" : undefined}>
              <button type="button" class="clip" aria-current={isOpen} onClick={() => project.show(each, true)}>
                {name}
              </button>
              <IconButton icon={X} label={`Delete ${name}`} onClick={() => project.dropScenario(each)} />
            </li>
          );
        })}
      </ul>
      <form class="field naming" onSubmit={keep}>
        <input
          type="text"
          size={1}
          aria-label="Name of the scenario"
          placeholder="Name this plan"
          autocomplete="off"
          value={typed}
          onInput={({ currentTarget }) => setTyped(currentTarget.value)}
        />
        <button type="submit" class="button">
          Keep
        </button>
      </form>
      {deleted.map((each, index) => (
        <p key={index} class="hint" role="status">
          Deleted “{each.name}”.{" "}
          <button
            type="button"
            class="link"
            aria-label={`Bring back ${each.name}`}
            onClick={({ detail }) => detail < 2 && project.restoreScenario(each)}
          >
            Undo
          </button>
        </p>
      ))}
    </section>
  );
}
