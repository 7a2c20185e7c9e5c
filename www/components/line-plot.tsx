import { extent, ticks } from "d3-array";
import "./line-plot.css";

export interface Series {
  name: string;
  points: readonly { x: number; y: number; label?: string }[];
  /** Points alone, with no line through them. */
  scatter?: boolean;
}

interface Axis {
  label: string;
  log?: boolean;
}

interface Props {
  /** What the plot shows, for those who cannot see it. */
  label: string;
  series: readonly Series[];
  x: Axis;
  y: Axis;
}

const BOX = { width: 520, height: 280, left: 56, right: 500, top: 14, bottom: 234 };
/** Series differ by marker as well as by colour. */
const MARKERS = ["●", "■", "▲", "◆"];
const tickText = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 4 });

function scale(values: number[], { log }: Axis, from: number, to: number) {
  const warp = (value: number) => (log ? Math.log10(Math.max(value, 1e-9)) : value);
  const [least = 0, most = 1] = extent(values, warp);
  const margin = (most - least || 1) * 0.06;
  const [low, high] = [least - margin, most + margin];
  const steps = high - low > 2.5 ? [1] : [1, 2, 5];
  const marks = log
    ? ticks(Math.floor(low), Math.ceil(high), Math.ceil(high) - Math.floor(low))
        .flatMap((power) => steps.map((step) => step * 10 ** power))
        .filter((value) => warp(value) >= low && warp(value) <= high)
    : ticks(low, high, 5);
  const at = (value: number) => from + ((warp(value) - low) / (high - low)) * (to - from);
  return { marks, at };
}

export function LinePlot({ label, series, x, y }: Props) {
  const points = series.flatMap((one) => one.points);
  const xs = points.map((point) => point.x);
  const ys = points.map((point) => point.y);
  const across = scale(xs, x, BOX.left, BOX.right);
  const up = scale(ys, y, BOX.bottom, BOX.top);
  return (
    <figure class="plot">
      <svg viewBox={`0 0 ${BOX.width} ${BOX.height}`} role="img" aria-label={label}>
        {up.marks.map((mark) => (
          <g key={mark} transform={`translate(0 ${up.at(mark)})`}>
            <line x1={BOX.left} x2={BOX.right} />
            <text x={BOX.left - 6} text-anchor="end">
              {tickText.format(mark)}
            </text>
          </g>
        ))}
        {across.marks.map((mark) => (
          <text key={mark} x={across.at(mark)} y={BOX.bottom + 14}>
            {tickText.format(mark)}
          </text>
        ))}
        <text x={(BOX.left + BOX.right) / 2} y={BOX.height - 10}>
          {x.label}
        </text>
        <text transform={`translate(10 ${(BOX.top + BOX.bottom) / 2}) rotate(-90)`}>{y.label}</text>
        {series.map((one, index) => (
          <g key={one.name} class={`series series-${index % MARKERS.length}`}>
            {!one.scatter && (
              <polyline
                points={one.points.map((p) => `${across.at(p.x)},${up.at(p.y)}`).join(" ")}
              />
            )}
            {one.points.map((point, at) => (
              <text key={at} x={across.at(point.x)} y={up.at(point.y)}>
                <title>{`${point.label ?? one.name}: ${point.x}, ${point.y}`}</title>
                {MARKERS[index % MARKERS.length]}
              </text>
            ))}
          </g>
        ))}
      </svg>
      {series.length > 1 && (
        <figcaption class="row small">
          {series.map((one, index) => (
            <span key={one.name}>
              <span class={`series-${index % MARKERS.length}`} aria-hidden="true">
                {MARKERS[index % MARKERS.length]}
              </span>{" "}
              {one.name}
            </span>
          ))}
        </figcaption>
      )}
    </figure>
  );
}
