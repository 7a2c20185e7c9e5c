// Beside the rules: the three ways to binarise, a check of the probabilities, and the result.

import { useState } from "preact/hooks";
import { counted, probability } from "../../components/format.ts";
import { background } from "../../engine/engine.ts";
import { asEngineError, isStale } from "../../engine/error.ts";
import { useCall } from "../../engine/use-call.ts";
import { words } from "../../state/parse.ts";
import { EXPLORE_TAB, name, openWorkspace, sentence } from "../../state/workspace.ts";
import type { Binarisation, NormalTable } from "../../wasm/full/bitgrove.js";
import { METHODS } from "./stages.ts";

/** Past these, parsing with each stage's grammar would hold up the table. */
const CHECKED = { rules: 3000, words: 25 };

interface ComparisonProps {
  method: Binarisation;
  onChoose: (method: Binarisation) => void;
}

export function Comparison({ method, onChoose }: ComparisonProps) {
  const sizes = useCall("binarisedSizes", []).value;
  if (!sizes) return null;
  const most = Math.max(1, ...sizes.map((size) => size.helpers));
  return (
    <fieldset class="binarisations card">
      <legend>Splitting long rules</legend>
      {sizes.map((size) => (
        <label key={size.method}>
          <input
            type="radio"
            name="binarisation"
            checked={size.method === method}
            onChange={() => onChoose(size.method)}
          />
          <span>
            {METHODS[size.method].title}{" "}
            <span class="muted small">{METHODS[size.method].about}</span>
          </span>{" "}
          <span class="size-bar" style={{ "--share": size.helpers / most }} />
          <span class="small">
            {counted(size.helpers, "helper")}, {counted(size.rules, "rule")}
          </span>
        </label>
      ))}
    </fieldset>
  );
}

export function SameProbability({ method, table }: { method: Binarisation; table: NormalTable }) {
  const isQuick = Math.max(...table.sizes) <= CHECKED.rules && words.value.length <= CHECKED.words;
  const { value } = useCall("normalFormCheck", isQuick ? [method, table.stage] : undefined);
  if (!value) return null;
  const [written, now] = value.map((logprob) => probability(logprob ?? -Infinity));
  return (
    <section class="card" aria-label="Probability of the sentence">
      <h3>Probability of the sentence</h3>
      <dl class="same-probability">
        <dt>As written</dt>
        <dd class="number">{written}</dd>
        <dt>At this stage</dt>
        <dd class="number">{now}</dd>
      </dl>
      {!table.weighted && (
        <p class="muted small">Without weights, a symbol’s rules are equally probable.</p>
      )}
    </section>
  );
}

export function OpenResult({ method }: { method: Binarisation }) {
  const [refusal, setRefusal] = useState("");
  async function open() {
    try {
      openWorkspace({
        name: `${name.value || "the grammar"} in normal form`,
        grammar: await background.call("normalFormText", method),
        sentence: words.value.join(" ") || sentence.value,
        tab: EXPLORE_TAB,
      });
    } catch (error) {
      if (!isStale(error)) setRefusal(asEngineError(error).message);
    }
  }
  return (
    <>
      <button type="button" class="primary" onClick={open}>
        Open the result as a grammar
      </button>
      {refusal && (
        <p class="callout error" role="alert">
          {refusal}
        </p>
      )}
    </>
  );
}
