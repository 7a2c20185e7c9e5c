// The chart of a long sentence: a square for each cell, darker for more entries.

import { cellAt, cellPlace } from "../../components/chart-layout.ts";
import type { Span } from "../../state/selection.ts";
import { type ChartLayout, layout } from "../../state/workspace.ts";
import type { StepFrame } from "../../wasm/full/bitgrove.js";
import { inPlay, sizeOf } from "./cells.tsx";

const SHADES = ["waiting", "empty", "few", "some", "many"];

interface Props {
  frame: StepFrame;
  onPick: (span: Span) => void;
}

/** One path for each shade, since a chart can have 45,000 cells. */
function shadePaths(frame: StepFrame, arrangement: ChartLayout): string[] {
  const length = frame.words.length;
  const largest = frame.sizes.reduce((most, size) => Math.max(most, size), 1);
  const paths = SHADES.map(() => "");
  const side = length > 80 ? 1 : 0.88;
  for (let end = 1; end <= length; end++) {
    for (let begin = 0; begin < end; begin++) {
      const size = sizeOf(frame, { begin, end });
      const { column, row } = cellPlace(arrangement, length, { begin, end });
      const shade = size <= 0 ? size + 1 : 1 + Math.ceil((3 * size) / largest);
      paths[shade] += `M${column} ${row}h${side}v${side}h-${side}z`;
    }
  }
  return paths;
}

function JumpForm({ length, onPick }: { length: number; onPick: Props["onPick"] }) {
  const onSubmit = (event: SubmitEvent) => {
    event.preventDefault();
    const gaps = [...new FormData(event.currentTarget as HTMLFormElement).values()].map(Number);
    onPick({ begin: Math.min(...gaps), end: Math.max(...gaps) });
  };
  return (
    <form class="row small" onSubmit={onSubmit}>
      <input name="begin" type="number" aria-label="From gap" required min={0} max={length} />–
      <input name="end" type="number" aria-label="To gap" required min={0} max={length} />
      <button type="submit">Jump to cell</button>
    </form>
  );
}

export function ChartMap({ frame, onPick }: Props) {
  const length = frame.words.length;
  const pick = ({ currentTarget, clientX, clientY }: MouseEvent) => {
    const toChart = (currentTarget as SVGSVGElement).getScreenCTM()?.inverse();
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(toChart);
    const cell = cellAt(layout.value, length, x, y);
    if (cell) onPick(cell);
  };
  // However small the cells, those in play stay large enough to find.
  const marker = Math.max(1, length / 45);
  return (
    <div class="chart-map">
      {/* biome-ignore lint/a11y/useKeyWithClickEvents: the form beneath does the same by keyboard */}
      <svg
        role="img"
        aria-label="Chart after this step"
        viewBox={`${-marker} ${-marker} ${length + 2 * marker} ${length + 2 * marker}`}
        preserveAspectRatio="none"
        onClick={pick}
      >
        <title>Darker cells have more entries</title>
        {shadePaths(frame, layout.value).map((path, shade) => (
          <path key={shade} class={`shade-${SHADES[shade]}`} d={path} />
        ))}
        {inPlay(frame).map(({ role, at }) => {
          const { column, row } = cellPlace(layout.value, length, at);
          const [x, y] = [column + 0.44 - marker / 2, row + 0.44 - marker / 2];
          return (
            <rect key={role} class={`is-${role}`} x={x} y={y} width={marker} height={marker} />
          );
        })}
      </svg>
      <JumpForm length={length} onPick={onPick} />
    </div>
  );
}
