// The Practice tab: an exercise on the page's sentence, to do here or on paper.

import { useEffect, useState } from "preact/hooks";
import { CallStatus } from "../../components/call-status.tsx";
import { LayoutPicker } from "../../components/chart-grid.tsx";
import { background } from "../../engine/engine.ts";
import { asEngineError, isStale } from "../../engine/error.ts";
import { useCall } from "../../engine/use-call.ts";
import { notify } from "../../state/notices.ts";
import { grammar, openings, sentence } from "../../state/workspace.ts";
import { withProbabilities } from "./answers.ts";
import { Exercise } from "./exercise.tsx";
import { type Sheet, whenPrinting } from "./printout.tsx";
import "./practice.css";

async function drawSentence(): Promise<void> {
  try {
    sentence.value = await background.call("anotherExercise", Math.floor(Math.random() * 2 ** 32));
  } catch (error) {
    if (isStale(error)) return;
    notify(`No sentence was drawn: ${asEngineError(error).message}.`, { kind: "warning" });
  }
}

export default function Practice() {
  const hasGrammar = grammar.value.trim() !== "";
  const isReady = hasGrammar && sentence.value.trim() !== "";
  const call = useCall("worksheet", isReady ? [] : undefined);
  const worksheet = call.value;
  const probabilities = withProbabilities.value === "asked";

  // The browser's own Print command gets both sheets.
  const [asked] = useState<{ sheets?: Sheet[] | undefined }>({});
  useEffect(() => {
    const sheets = () => asked.sheets ?? ["worksheet" as const, "key" as const];
    const forget = () => {
      asked.sheets = undefined;
    };
    return worksheet && whenPrinting({ worksheet, probabilities }, sheets, forget);
  }, [worksheet, probabilities]);
  const printOnly = (sheet: Sheet) => () => {
    asked.sheets = [sheet];
    print();
  };

  if (!hasGrammar) {
    return <p class="empty-state">Write or open a grammar, and fill in a chart for it by hand.</p>;
  }
  return (
    <div class="practice" aria-busy={call.pending}>
      <div class="practice-controls row">
        <button type="button" onClick={drawSentence}>
          Another sentence
        </button>
        <label class="toggle">
          <input
            type="checkbox"
            checked={probabilities}
            onChange={() => {
              withProbabilities.value = probabilities ? "" : "asked";
            }}
          />
          With probabilities
        </label>
        <span class="practice-paper row">
          <LayoutPicker />
          <button type="button" disabled={!worksheet} onClick={printOnly("worksheet")}>
            Print worksheet
          </button>
          <button type="button" disabled={!worksheet} onClick={printOnly("key")}>
            Print key
          </button>
        </span>
      </div>
      {(!worksheet || call.error) && <CallStatus of={call} />}
      {!isReady && <p class="empty-state">Type a sentence, or draw one from the grammar.</p>}
      {worksheet && (
        <Exercise
          key={`${openings.value} ${worksheet.words.join(" ")}`}
          worksheet={worksheet}
          probabilities={probabilities}
        />
      )}
    </div>
  );
}
