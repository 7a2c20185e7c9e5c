// The search for the grammar's shortest ambiguous sentence.

import { useEffect, useState } from "preact/hooks";
import { CallStatus } from "../../components/call-status.tsx";
import { counted } from "../../components/format.ts";
import { background } from "../../engine/engine.ts";
import { asEngineError, isStale } from "../../engine/error.ts";
import { source } from "../../engine/input.ts";
import type { Call } from "../../engine/use-call.ts";
import type { AmbiguitySearch as Outcome } from "../../wasm/full/bitgrove.js";
import { setWords } from "./rejection.ts";

const MOST_EFFORT = 1000;
const IDLE = { value: undefined, error: undefined, pending: false, engine: background };

function Finding({ outcome: { sentence, clearBelow, parsed } }: { outcome: Outcome }) {
  const work = `${counted(parsed, "sentence")} parsed`;
  if (clearBelow === undefined)
    return <>The grammar is not ambiguous: each of its sentences has one tree.</>;
  const reach = `No sentence of under ${counted(clearBelow, "word")} is ambiguous (${work}).`;
  if (!sentence) return <>None found. {reach} A longer one may be.</>;
  return (
    <>
      {sentence.length <= clearBelow ? "The shortest is" : "One is"}{" "}
      <button type="button" class="link word" onClick={() => setWords(sentence)}>
        {sentence.join(" ") || "ε"}
      </button>
      . <span class="muted">{reach}</span>
    </>
  );
}

export function AmbiguitySearch() {
  const [call, setCall] = useState<Call<Outcome> & { effort?: number }>(IDLE);
  // The outcome holds for any sentence, but for this grammar alone.
  useEffect(() => setCall(IDLE), [source.value]);

  function search(effort: number) {
    setCall({ ...IDLE, pending: true });
    background.call("shortestAmbiguous", effort).then(
      (value) => setCall({ ...IDLE, value, effort }),
      (error) => setCall(isStale(error) ? IDLE : { ...IDLE, error: asEngineError(error) }),
    );
  }

  const { value, effort = 1 } = call;
  const unsettled =
    value?.clearBelow !== undefined && (value.sentence?.length ?? Infinity) > value.clearBelow;
  const harder = unsettled && effort < MOST_EFFORT;
  return (
    <section class="row" aria-label="Search for ambiguity">
      <button
        type="button"
        aria-disabled={call.pending}
        onClick={() => call.pending || search(harder ? 10 * effort : effort)}
      >
        {harder ? "Look ten times as hard" : "Find the shortest ambiguous sentence"}
      </button>
      <p aria-live="polite">{value && <Finding outcome={value} />}</p>
      <CallStatus of={call} label="Searching" />
    </section>
  );
}
