import { scaleLinear } from "d3-scale";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Unit } from "../../../../model/spec/units.js";
import { type Axes, type Curve, type CurvePoint, isOfTrips, pointInWords } from "../../../curve.js";
import { tripMeasure } from "../../../trips.js";
import { roughly } from "../../../words.js";

/** The slider under the chart is inset by the same amounts, so the two share an axis. */
const INSET = { left: 42, right: 10, top: 22, bottom: 24 };
/** A point of the curve within this many pixels of the pointer is the one that it means. */
const SNAP = 5;
const PAPER = { width: 250, height: 145 };

interface Props {
  curve?: Curve;
  axes: Axes;
  /** Of trips. */
  unit?: Unit;
  /** The budget at the right end. */
  most: number;
  /** The current plan. */
  budget?: number;
  value?: number;
  target?: number;
  /** Stands in for a curve that is not there. */
  placeholder?: string;
  onPick?: (budget: number, point?: CurvePoint) => void;
}

function useSize() {
  const ref = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState({ width: 300, height: 190 });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => contentRect.width > 100 && setSize(contentRect));
    if (ref.current) observer.observe(ref.current);
    // Paper is laid out after the last script has run, so its size cannot be measured. The picture is scaled to fit.
    const forPaper = () => setSize(PAPER);
    const forScreen = () => ref.current && setSize(ref.current.getBoundingClientRect());
    addEventListener("beforeprint", forPaper);
    addEventListener("afterprint", forScreen);
    return () => {
      observer.disconnect();
      removeEventListener("beforeprint", forPaper);
      removeEventListener("afterprint", forScreen);
    };
  }, []);
  return { ref, width: size.width, height: size.height };
}

export function Chart({ curve, axes, unit = curve?.unit, most, budget, value, target, placeholder, onPick }: Props) {
  const { ref, width, height } = useSize();
  const [pointed, setPointed] = useState<number>();
  const { points = [], least, complete } = curve ?? {};
  const [right, bottom] = [width - INSET.right, height - INSET.bottom];
  const x = scaleLinear([0, most], [INSET.left, right]).clamp(true);
  // The first few sites leave trips so long that they would flatten the rest.
  const tallest = Math.min(
    Math.max(...points.map((point) => point.value), 0),
    isOfTrips(axes) && value ? 3 * value : Infinity,
  );
  const highest = Math.max(tallest, value ?? 0, target ?? 0) || 1;
  const measure = isOfTrips(axes) ? tripMeasure(highest, unit) : { size: 1, name: "" };
  const shown = scaleLinear([0, highest / measure.size], [bottom, INSET.top]).nice(4);
  const y = (amount: number) => shown(amount / measure.size);

  // A complete frontier is a staircase. Between sampled budgets, a straight line is the fairer guess.
  const stepTo = (point: CurvePoint) =>
    `${complete ? "H" : "L"}${x(point.cost)}${complete ? "V" : " "}${y(point.value)}`;
  const path =
    points.length > 0 && `M${x(points[0].cost)} ${y(points[0].value)}${points.slice(1).map(stepTo).join("")}H${right}`;
  const budgetAt = (event: PointerEvent) => x.invert(event.clientX - (ref.current?.getBoundingClientRect().left ?? 0));
  const pointAt = (wanted: number) => {
    const away = ({ cost }: CurvePoint) => Math.abs(x(cost) - x(wanted));
    return points.filter((point) => away(point) <= SNAP).sort((a, b) => away(a) - away(b))[0];
  };
  const pick = (event: PointerEvent) => onPick?.(budgetAt(event), pointAt(budgetAt(event)));
  const near = pointed === undefined ? undefined : (pointAt(pointed) ?? points.findLast(({ cost }) => cost <= pointed));
  const hasScale = points.length > 0 || value !== undefined;
  const leastAt = least && x(least.cost);

  return (
    <div class={onPick ? "chart pickable" : "chart"} ref={ref}>
      <svg
        viewBox={`0 0 ${width} ${height}`}
        role="img"
        aria-label={describe(curve)}
        onPointerDown={(event) => {
          event.currentTarget.setPointerCapture(event.pointerId);
          if (event.pointerType !== "touch") pick(event);
        }}
        // A finger may be starting to scroll, and then the browser cancels it. So only its lifting picks.
        onPointerUp={(event) => event.pointerType === "touch" && pick(event)}
        onPointerMove={(event) => {
          setPointed(event.buttons ? undefined : budgetAt(event));
          if (event.pointerType === "touch") setPointed(budgetAt(event));
          else if (event.buttons && event.currentTarget.hasPointerCapture(event.pointerId)) pick(event);
        }}
        onPointerLeave={() => setPointed(undefined)}
      >
        <pattern id="hatch" width="5" height="5" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
          <line class="grid" x1="1" x2="1" y2="5" />
        </pattern>
        {hasScale &&
          shown.ticks(4).map((tick) => (
            <g key={tick} transform={`translate(0 ${shown(tick)})`}>
              <line class="grid" x1={INSET.left} x2={right} />
              <text x={INSET.left - 7} dy="0.32em" text-anchor="end">
                {roughly(tick)}
              </text>
            </g>
          ))}
        <text x={INSET.left - 7} y={INSET.top - 12} text-anchor="end">
          {hasScale && measure.name}
        </text>
        <clipPath id="plot">
          <rect x={INSET.left - 2} y={INSET.top - 2} width={right - INSET.left + 4} height={height} />
        </clipPath>
        <line class="axis" x1={INSET.left} x2={right} y1={bottom} y2={bottom} />
        {x
          .ticks(Math.max(2, width / 90))
          .filter((tick) => axes.against === "cost" || Number.isInteger(tick))
          .map((tick) => (
            <text key={tick} x={x(tick)} y={bottom + 16} text-anchor={x(tick) > right - 8 ? "end" : "middle"}>
              {roughly(tick)}
            </text>
          ))}
        {path && <path class="area" clip-path="url(#plot)" d={`${path}V${bottom}H${x(points[0].cost)}Z`} />}
        {leastAt !== undefined && (
          <g class="least">
            {least?.proven && (
              <rect
                x={INSET.left}
                y={INSET.top}
                width={leastAt - INSET.left}
                height={bottom - INSET.top}
                fill="url(#hatch)"
              />
            )}
            <line x1={leastAt} x2={leastAt} y1={INSET.top - 4} y2={bottom} />
            {!near && (
              <text x={leastAt} y={INSET.top - 10} text-anchor={leastAt > right - 50 ? "end" : "middle"}>
                {least?.proven ? "Least budget" : "Least found"}
              </text>
            )}
          </g>
        )}
        {target !== undefined && (
          <g class="target" transform={`translate(0 ${y(target)})`}>
            <line x1={INSET.left} x2={right} />
            <text x={right} y={y(target) > bottom - 20 ? -5 : 13} text-anchor="end">
              Target
            </text>
          </g>
        )}
        {path && <path class="curve" clip-path="url(#plot)" d={path} />}
        {!path && (
          <text class="placeholder" x={((leastAt ?? INSET.left) + right) / 2} y={height / 2} text-anchor="middle">
            {placeholder}
          </text>
        )}
        {curve && near && (
          <g class="pointed">
            <circle cx={x(near.cost)} cy={Math.max(INSET.top, y(near.value))} r="3.5" />
            <text x={right} y={INSET.top - 10} text-anchor="end">
              {pointInWords(curve, near)}
            </text>
          </g>
        )}
        {budget !== undefined && (
          <g class="current" transform={`translate(${x(budget)} 0)`}>
            <line y1={y(value ?? 0)} y2={bottom} />
            <circle class={value === undefined ? "none" : undefined} cy={y(value ?? 0)} r="5.5" />
          </g>
        )}
      </svg>
    </div>
  );
}

function describe(curve: Curve | undefined): string {
  if (!curve?.points.length) return "There is no curve.";
  const [first, last] = [0, curve.points.length - 1].map((index) => pointInWords(curve, curve.points[index]));
  if (isOfTrips(curve)) return `A curve from ${first} to ${last}.`;
  return `A curve on which a budget of ${first}, and ${last}.`;
}
