import { Minus, Plus, Scan } from "lucide-preact";
import type { ComponentChildren, RefObject } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Point } from "../../../geo/projection.js";
import { Picture } from "../../map/picture.js";
import type { Scene } from "../../map/scene.js";
import { differsFromToday } from "../../map/scene.js";
import type { TileServer } from "../../map/tiles.js";
import type { Camera } from "../../map/view.js";
import { IconButton } from "../shared/icon-button.js";
import { Legend } from "./legend.js";
import { Search } from "./search.js";
import { VertexCard, VertexFacts } from "./vertex-facts.js";

/** The selected vertex, and the picture that shows it, for the components beside the map. */
export interface MapSelection {
  picture: RefObject<Picture | null>;
  vertex: number | undefined;
  select(vertex: number | undefined): void;
  /** Selects a vertex and moves the picture to it. */
  visit(vertex: number): void;
}

export function useSelection(vertex: number | undefined, select: MapSelection["select"]): MapSelection {
  const picture = useRef<Picture | null>(null);
  const visit = (wanted: number) => {
    select(wanted);
    picture.current?.goTo(wanted);
  };
  return { picture, vertex, select, visit };
}

interface Props {
  scene: Scene;
  selection: MapSelection;
  /** The others that the selected site serves or would. */
  reach?: number[];
  /** More buttons for the map, and for the selected vertex. */
  tools?: ComponentChildren;
  actions?: ComponentChildren;
  tiles?: TileServer;
  /** While this is given, a click gives a position in place of a selection. Escape gives none. */
  onPlace?: (at: Point | undefined) => void;
}

interface Pointed {
  vertex: number;
  left: number;
  top: number;
}

const STEP = 60;
const KEYS: Record<string, (picture: Picture) => void> = {
  ArrowLeft: (picture) => picture.panBy(STEP, 0),
  ArrowRight: (picture) => picture.panBy(-STEP, 0),
  ArrowUp: (picture) => picture.panBy(0, STEP),
  ArrowDown: (picture) => picture.panBy(0, -STEP),
  "+": (picture) => picture.zoomBy(1.5),
  "=": (picture) => picture.zoomBy(1.5),
  "-": (picture) => picture.zoomBy(1 / 1.5),
  0: (picture) => picture.fit(),
};

/** The site that serves a place, or the places that a site is nearest to. */
function relatedTo(vertex: number, { plan }: Scene): number[] {
  if (!plan?.chosen[vertex]) return plan && plan.server[vertex] >= 0 ? [plan.server[vertex]] : [];
  const related: number[] = [];
  for (let other = 0; other < plan.server.length; other++)
    if (plan.server[other] === vertex && other !== vertex) related.push(other);
  return related;
}

export function PlanMap({ scene: given, selection, reach, tools, actions, tiles, onPlace }: Props) {
  const [showsTrips, setShowsTrips] = useState(false);
  const scene = useMemo(() => ({ ...given, showsTrips }), [given, showsTrips]);
  const host = useRef<HTMLDivElement>(null);
  const { picture, vertex: selected } = selection;
  const [pointed, setPointed] = useState<Pointed>();
  const [bar, setBar] = useState<Camera["scaleBar"]>();
  const [hasTiles, setHasTiles] = useState(true);
  const inHand = pointed?.vertex ?? selected;
  const isPlacing = onPlace !== undefined;
  const cardOnRight = useMemo(
    () => selected !== undefined && picture.current?.isLeft(scene.network.placement.x[selected]),
    [picture, selected],
  );

  useLayoutEffect(() => {
    const onCamera = ({ scaleBar }: Camera) => {
      setPointed(undefined);
      setBar((before) =>
        Math.abs((before?.pixels ?? 0) - (scaleBar?.pixels ?? 0)) < 0.5 && before?.text === scaleBar?.text
          ? before
          : scaleBar,
      );
    };
    if (host.current) picture.current = new Picture(host.current, { onCamera, onTile: setHasTiles });
    return () => picture.current?.close();
  }, [picture]);
  useLayoutEffect(() => picture.current?.show(scene), [picture, scene]);
  useLayoutEffect(() => picture.current?.useTiles(tiles?.address), [picture, tiles]);
  useLayoutEffect(() => (isPlacing ? host.current?.focus({ preventScroll: true }) : undefined), [isPlacing]);
  useLayoutEffect(() => {
    if (inHand === undefined) return picture.current?.setFocus(undefined);
    picture.current?.setFocus({ vertex: inHand, related: (inHand === selected && reach) || relatedTo(inHand, scene) });
  }, [picture, inHand, selected, reach, scene]);

  useEffect(() => {
    const card = host.current?.parentElement?.querySelector(".vertex-card");
    if (card && selected !== undefined) picture.current?.uncover(selected, card.getBoundingClientRect());
  }, [picture, selected, reach]);
  const close = useClosing(selected, () => selection.select(undefined));

  const point = (event: PointerEvent) => {
    const isIdle = event.pointerType === "touch" || event.buttons || isPlacing;
    const vertex = isIdle ? undefined : picture.current?.verticesAt(event, 5)[0];
    setPointed(vertex === undefined ? undefined : { vertex, left: event.clientX, top: event.clientY });
  };
  // A second click on one spot goes on to what lies underneath.
  const click = (event: MouseEvent) => {
    host.current?.focus({ preventScroll: true });
    if (onPlace) return onPlace(picture.current?.positionAt(event));
    const here = scene.network.withoutTwins(picture.current?.verticesAt(event, pointed ? 5 : 12).slice(0, 20) ?? []);
    setPointed(undefined);
    selection.select(here[(here.indexOf(selected ?? -1) + 1) % here.length]);
  };
  const act = (key: string) => picture.current && KEYS[key](picture.current);
  const press = (event: KeyboardEvent) => {
    if (event.key === "Escape" && onPlace) {
      event.stopPropagation();
      onPlace(undefined);
    }
    if (event.key === "Enter") onPlace?.(picture.current?.positionAt());
    if (!(event.key in KEYS) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    act(event.key);
  };

  return (
    <>
      <div class={cardOnRight ? "map card-on-right" : "map"}>
        <Search scene={scene} onPick={selection.visit} />
        {selected !== undefined && (
          <VertexCard scene={scene} vertex={selected} reach={reach} onClose={close}>
            {actions}
          </VertexCard>
        )}
        <div
          ref={host}
          class={`picture ${isPlacing ? "placing" : pointed ? "pointing" : ""}`}
          role="application"
          aria-label="Map. Arrow keys move it, plus and minus zoom, and 0 fits it. Use the search box to select."
          // biome-ignore lint/a11y/noNoninteractiveTabindex: it takes the keys that its label lists
          tabIndex={0}
          onPointerMove={point}
          onPointerLeave={() => setPointed(undefined)}
          onClick={click}
          onKeyDown={press}
        />
        {isPlacing && (
          <p class="prompt floating" role="status">
            Click where the site should stand, or press Enter for the cross.
          </p>
        )}
        <div class="tools">
          {tools}
          <IconButton icon={Plus} label="Zoom in" onClick={() => act("+")} />
          <IconButton icon={Minus} label="Zoom out" onClick={() => act("-")} />
          <IconButton icon={Scan} label="Fit the map" onClick={() => act("0")} />
        </div>
        {differsFromToday(scene) && scene.plan?.provision.trips && (
          <fieldset class="colouring" aria-label="Colour of places">
            {["Gain or loss", "Trip"].map((name, isTrip) => (
              <button
                key={name}
                type="button"
                aria-pressed={showsTrips === Boolean(isTrip)}
                onClick={() => setShowsTrips(Boolean(isTrip))}
              >
                {name}
              </button>
            ))}
          </fieldset>
        )}
        <div class="corner">
          {bar && (
            <span class="scale" style={{ width: `${bar.pixels}px` }}>
              {bar.text}
            </span>
          )}
          {tiles && (
            <span class="credit">
              {/OpenStreetMap/i.test(tiles.credit) ? (
                <a href="https://www.openstreetmap.org/copyright" target="_blank" rel="noreferrer">
                  {tiles.credit}
                </a>
              ) : (
                tiles.credit
              )}
              {!hasTiles && " (some tiles did not load)"}
            </span>
          )}
        </div>
        {pointed && pointed.vertex !== selected && (
          <div class="tooltip floating" role="tooltip" style={beside(pointed)}>
            <VertexFacts scene={scene} vertex={pointed.vertex} />
          </div>
        )}
      </div>
      <Legend {...scene} />
    </>
  );
}

/** Escape closes the card, and the focus goes back to where the selection was made. */
function useClosing(selected: number | undefined, deselect: () => void): () => void {
  const opener = useRef<HTMLElement | null>(null);
  const close = () => {
    deselect();
    (opener.current?.isConnected ? opener.current : document.querySelector<HTMLElement>(".search input"))?.focus({
      preventScroll: true,
    });
  };
  useLayoutEffect(() => {
    if (selected === undefined) return;
    opener.current = document.activeElement as HTMLElement;
    const press = ({ key, target }: KeyboardEvent) =>
      key === "Escape" && !(target as Element).closest("dialog, .menu") && close();
    addEventListener("keydown", press);
    return () => removeEventListener("keydown", press);
  }, [selected]);
  return close;
}

/** Next to the pointer, on the side that has room. */
function beside({ left, top }: Pointed) {
  const across = left > innerWidth - 290 ? "calc(-100% - 18px)" : "18px";
  const down = top > innerHeight - 200 ? "calc(-100% - 14px)" : "14px";
  return { left: `${left}px`, top: `${top}px`, translate: `${across} ${down}` };
}
