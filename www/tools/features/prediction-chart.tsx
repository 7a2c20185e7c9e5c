// The chart that pure bottom-up parsing would fill, with what the dial rules out struck through.

import { CallStatus } from "../../components/call-status.tsx";
import { ChartGrid } from "../../components/chart-grid.tsx";
import { counted } from "../../components/format.ts";
import { useCall } from "../../engine/use-call.ts";
import { rightToLeft, words } from "../../state/parse.ts";
import type { Span } from "../../state/selection.ts";
import type { PredictedAt } from "../../wasm/full/bitgrove.js";
import { PositionRow } from "./position-row.tsx";
import { RuledOut, RuledOutCount, total } from "./predictions.tsx";

const MOST_WORDS_IN_GRID = 14;
const MOST_IN_CELL = 3;

function cell(positions: PredictedAt[], { begin, end }: Span) {
  const phrases = positions[begin]?.phrases.filter((phrase) => phrase.end === end) ?? [];
  const here = [{ predicted: [], phrases }];
  if (phrases.length > MOST_IN_CELL) {
    return (
      <>
        <span>{total(here, "built")}</span>
        <RuledOutCount count={total(here, "ruledOut")} />
      </>
    );
  }
  return phrases.map(({ label, built }) =>
    built > 0 ? (
      <span key={label} class="symbol">
        {label}
      </span>
    ) : (
      <RuledOut key={label} label={label} />
    ),
  );
}

export function PredictionChart() {
  const call = useCall("featurePredictions", words.value.length > 0 ? [] : undefined);
  const { positions, refusal } = call.value ?? {};
  return (
    <section class="card stack prediction-chart" aria-label="What the predictions rule out">
      <h2>What the predictions rule out</h2>
      {words.value.length === 0 && <p class="empty-state">Type a sentence to see its chart.</p>}
      <CallStatus of={call} />
      {refusal && <p class="callout warning">With no predictions, parsing stops: {refusal}.</p>}
      {positions && (
        <>
          <p>
            {counted(total(positions, "built"), "edge")} built,{" "}
            {total(positions, "ruledOut").toLocaleString("en")} ruled out.{" "}
            <span class="muted">
              Those are struck through, or counted after ✗. Select a position below for its
              predictions and its empty phrases.
            </span>
          </p>
          {words.value.length <= MOST_WORDS_IN_GRID && (
            <ChartGrid
              words={words.value}
              label="Edges built and ruled out"
              rightToLeft={rightToLeft.value}
              cell={(span) => ({ content: cell(positions, span) })}
            />
          )}
          <PositionRow positions={positions} />
        </>
      )}
    </section>
  );
}
