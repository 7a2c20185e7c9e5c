// The Steps tab: a chart, a line of pseudo-code and one sentence for each step of a trace.

import { useEffect } from "preact/hooks";
import { CallStatus } from "../../components/call-status.tsx";
import { background } from "../../engine/engine.ts";
import { useCall } from "../../engine/use-call.ts";
import type { Span } from "../../state/selection.ts";
import { grammar, sentence, step } from "../../state/workspace.ts";
import type { StepFrame } from "../../wasm/full/bitgrove.js";
import { ArraysGraph, ArraysTable } from "./arrays.tsx";
import { StepChart } from "./chart.tsx";
import { Controls } from "./controls.tsx";
import { Code, Detail } from "./detail.tsx";
import { LAST_STEP } from "./last-step.ts";
import { Narration } from "./narration.tsx";
import { Player } from "./player.tsx";
import { releaseClicked } from "./release-focus.ts";
import { MODES, settings } from "./settings.ts";
import { useSpotlight } from "./spotlight.ts";
import "./steps.css";

function seek(to: number): void {
  step.value = to;
}

async function jumpTo({ begin, end }: Span): Promise<void> {
  releaseClicked(".grid-cell");
  // A failure here also fails the frame, which reports it.
  const first = await background.call("stepOfCell", settings.value, begin, end).catch(() => {});
  if (first !== undefined) seek(first);
}

function Stage({ frame }: { frame: StepFrame }) {
  const origin = frame.rule?.origin;
  useSpotlight(origin === undefined ? undefined : { rule: origin });
  return (
    <div class={`steps-stage mode-${frame.mode} ${frame.tree ? "with-tree" : ""}`}>
      <div class="steps-main card">
        {frame.arrays ? (
          <ArraysTable view={frame.arrays} onSeek={seek} />
        ) : (
          <StepChart frame={frame} onPick={jumpTo} />
        )}
        <p class="narration" role="status" aria-label="What happened">
          <span>
            <Narration text={frame.sentence} />
          </span>
        </p>
      </div>
      <div class="steps-side card">
        <Code frame={frame} />
        {frame.arrays ? (
          <ArraysGraph view={frame.arrays} onSeek={seek} />
        ) : (
          <Detail frame={frame} />
        )}
      </div>
    </div>
  );
}

export default function Steps() {
  const isReady = grammar.value.trim() !== "" && sentence.value.trim() !== "";
  const asked = Math.min(step.value, LAST_STEP);
  const call = useCall("stepFrame", isReady ? [settings.value, asked] : undefined);
  const frame = call.value;
  useEffect(() => releaseClicked("[role=tab]"), []);
  if (!isReady) {
    return (
      <p class="empty-state">
        With a grammar and a sentence, you can watch CKY fill the chart one step at a time.
      </p>
    );
  }
  return (
    <div class="steps" aria-busy={call.pending}>
      <Controls current={frame?.current} />
      <CallStatus of={call} label="Filling the chart" />
      {frame && (
        <>
          <Stage frame={frame} />
          <Player
            step={Math.min(asked, frame.count - 1)}
            count={frame.count}
            estimated={frame.estimated}
            waiting={call.pending}
            onSeek={seek}
            leap={{ unit: MODES[frame.mode].unit, back: frame.leaps[0], forward: frame.leaps[1] }}
          />
        </>
      )}
    </div>
  );
}
