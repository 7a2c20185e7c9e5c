import type { GridCell } from "../../components/chart-grid.tsx";
import type { Span } from "../../state/selection.ts";
import type { StepFrame } from "../../wasm/full/bitgrove.js";
import { Entries, inPlay, isSame, sizeOf } from "./cells.tsx";
import { ChartMap } from "./chart-map.tsx";
import { FittedChart } from "./fitted-chart.tsx";

interface Props {
  frame: StepFrame;
  onPick: (span: Span) => void;
}

/** The chart as it stands after a step. */
export function StepChart({ frame, onPick }: Props) {
  if (!frame.listed) return <ChartMap frame={frame} onPick={onPick} />;
  const roles = inPlay(frame);
  const cell = (span: Span): GridCell => ({
    content: <Entries cell={frame.cells.find(({ at }) => isSame(at, span))} />,
    state:
      roles.find(({ at }) => isSame(at, span))?.role ??
      (sizeOf(frame, span) < 0 ? "waiting" : undefined),
  });
  return (
    <FittedChart
      words={frame.words}
      cell={cell}
      label="Chart after this step. Choose a cell to jump to it."
      onPick={onPick}
    />
  );
}
