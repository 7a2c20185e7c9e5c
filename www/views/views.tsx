import { Fragment } from "preact";
import { milliseconds } from "../components/format.ts";
import { fresh } from "../engine/watch-call.ts";
import { enlarged } from "../state/display.ts";
import { LONG_SENTENCE, shownTree, summary, totals, verdict } from "../state/parse.ts";
import { ChartRegion } from "./chart/chart-region.tsx";
import { ForestRegion } from "./forest/forest-region.tsx";
import { TreeRegion } from "./tree/tree-region.tsx";
import "./views.css";

function Timings() {
  const parsed = verdict.value.error ? undefined : verdict.value.value;
  const phases = parsed && [
    { name: "grammar", milliseconds: summary.value.value?.milliseconds },
    ...parsed.phases,
    { name: "tree", milliseconds: shownTree.value.value?.milliseconds },
    { name: "count", milliseconds: fresh(totals.value)?.milliseconds },
  ];
  return (
    <p class="timings small muted" title="The time of each phase">
      {phases?.map(
        (phase) =>
          phase.milliseconds !== undefined && (
            <Fragment key={phase.name}>
              <span>
                {phase.name} {milliseconds(phase.milliseconds)}
              </span>{" "}
            </Fragment>
          ),
      )}
    </p>
  );
}

export function Views() {
  const long = (verdict.value.value?.words.length ?? 0) >= LONG_SENTENCE;
  return (
    <div class={`views ${enlarged.value ? "single" : long ? "long" : "short"}`}>
      <ChartRegion />
      <ForestRegion />
      <TreeRegion />
      <Timings />
    </div>
  );
}
