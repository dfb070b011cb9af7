import { Search as SearchIcon } from "lucide-preact";
import { useMemo, useState } from "preact/hooks";
import { searchNames } from "../../../search.js";
import type { Scene } from "../../map/scene.js";

interface Props {
  scene: Scene;
  onPick: (vertex: number) => void;
}

export function Search({ scene: { network, plan, unserved }, onPick }: Props) {
  const [text, setText] = useState("");
  const [active, setActive] = useState(0);
  const matches = useMemo(
    () => network.withoutTwins(searchNames(network.problem, text, 14)).slice(0, 7),
    [network, text],
  );
  const hasSides = network.problem.siteCount !== undefined;
  const label = network.words.isGraph ? "Find a vertex" : "Find a site or place";
  const open = text.trim() !== "";

  const markOf = (vertex: number) => {
    const { place } = network.sidesOf(vertex);
    return plan?.chosen[vertex]
      ? "chosen"
      : place === undefined
        ? "idle"
        : unserved.includes(place)
          ? "unserved"
          : "served";
  };
  const pick = (vertex: number) => {
    setText("");
    onPick(vertex);
  };
  const press = (event: KeyboardEvent) => {
    if (event.key === "Escape" && open) event.stopPropagation();
    if (event.key === "Escape") setText("");
    if (matches.length === 0 || !["Enter", "ArrowDown", "ArrowUp"].includes(event.key)) return;
    event.preventDefault();
    if (event.key === "Enter") pick(matches[active]);
    else setActive((active + matches.length + (event.key === "ArrowDown" ? 1 : -1)) % matches.length);
  };

  return (
    <div class="search">
      <SearchIcon size={15} />
      <input
        type="text"
        role="combobox"
        placeholder="Find by name"
        aria-label={label}
        aria-autocomplete="list"
        aria-expanded={open}
        aria-controls="matches"
        aria-activedescendant={matches.length > 0 ? `match-${active}` : undefined}
        autocomplete="off"
        spellcheck={false}
        value={text}
        onInput={({ currentTarget }) => {
          setText(currentTarget.value);
          setActive(0);
        }}
        onKeyDown={press}
        onBlur={() => setText("")}
      />
      <div id="matches" class="matches floating" role="listbox" aria-label="Matches" hidden={!open}>
        {matches.map((vertex, index) => (
          <div
            key={vertex}
            id={`match-${index}`}
            role="option"
            tabIndex={-1}
            aria-selected={index === active}
            onMouseDown={(event) => {
              event.preventDefault();
              pick(vertex);
            }}
          >
            <i class={`mark ${markOf(vertex)}`} />
            <span class="clip">{network.name(vertex)}</span>
            <span class="hint">
              {[hasSides && (network.isSite(vertex) ? "site" : "place"), markOf(vertex) === "unserved" && "unserved"]
                .filter(Boolean)
                .join(", ")}
            </span>
          </div>
        ))}
        {matches.length === 0 && <p class="hint">Nothing has that name.</p>}
      </div>
    </div>
  );
}
