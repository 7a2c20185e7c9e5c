// The Dial tab: choose the context-dependent categories, and see what the choice costs.

import { CallStatus } from "../../components/call-status.tsx";
import { useCall } from "../../engine/use-call.ts";
import { sentence, toolText } from "../../state/workspace.ts";
import { Categories } from "./categories.tsx";
import { Comparison } from "./comparison.tsx";
import { DialPicker, dial } from "./dial.tsx";
import { PredictionChart } from "./prediction-chart.tsx";

const sample = toolText("features.sentences");

export default function DialTab() {
  const listed = sample.value.split("\n").filter((line) => line.trim());
  const sentences = listed.length > 0 ? listed : [sentence.value].filter((line) => line.trim());
  const call = useCall("surveyDial", sentences.length > 0 ? [sentences] : undefined);
  const survey = call.value;
  const own = survey?.settings.some((cost) => cost.name === "chosen") ? "chosen" : "suggested";
  return (
    <div class="stack dial-tab">
      <DialPicker />
      <p class="muted">
        A context-dependent category is built only where the words before it predict it. The dial
        changes the work, never the parses.
      </p>
      <PredictionChart />
      <div class="columns">
        <section class="card stack" aria-label="Across the dial">
          <h2>Across the dial</h2>
          {survey && (
            <Comparison
              settings={survey.settings}
              current={typeof dial.value === "string" ? dial.value : own}
            />
          )}
          <CallStatus of={call} />
          <label class="stack sample">
            Your sample, one to a line
            <textarea
              rows={4}
              dir="auto"
              spellcheck={false}
              placeholder="While this is empty, the sentence above is the sample."
              value={sample.value}
              onInput={(event) => {
                sample.value = event.currentTarget.value;
              }}
            />
          </label>
        </section>
        <section class="card stack" aria-label="Suggestion">
          <h2>Suggestion</h2>
          {survey ? (
            <Categories survey={survey} />
          ) : (
            <p class="empty-state">Give some sentences to see which categories are wasted.</p>
          )}
        </section>
      </div>
    </div>
  );
}
