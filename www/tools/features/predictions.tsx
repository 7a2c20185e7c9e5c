// What is predicted at each position of the sentence, and what that rules out.

import { pointsAt } from "../../state/selection.ts";
import type { PhraseFate, PredictedAt } from "../../wasm/full/bitgrove.js";

export function total(positions: PredictedAt[], of: "built" | "ruledOut"): number {
  return positions.flatMap((at) => at.phrases).reduce((sum, phrase) => sum + phrase[of], 0);
}

export function RuledOut({ label }: { label: string }) {
  return (
    <s class="ruled-out">
      <span class="visually-hidden">ruled out: </span>
      {label}
    </s>
  );
}

/** A line through a digit would hide it. */
export function RuledOutCount({ count }: { count: number }) {
  if (count === 0) return null;
  return (
    <span class="ruled-out">
      <span aria-hidden="true">✗</span>
      {count}
      <span class="visually-hidden"> ruled out</span>
    </span>
  );
}

const MOST_LISTED = 60;

interface Props {
  position: number;
  at: PredictedAt;
  words: readonly string[];
}

/** All that happened at one position, in words. */
export function PositionDetails({ position, at, words }: Props) {
  const ruledOut = at.phrases.filter((phrase) => phrase.ruledOut > 0);
  const next = words[position];
  const describe = ({ label, end }: PhraseFate) => (
    <button
      key={`${label} ${end}`}
      type="button"
      class="chip"
      {...pointsAt({ begin: position, end })}
    >
      <s class="ruled-out">{label}</s> {end === position ? "empty" : `${position}–${end}`}
    </button>
  );
  return (
    <section class="position-details small" aria-label={`Position ${position}`}>
      <p>
        Predicted {next === undefined ? "at the end" : "before "}
        {next !== undefined && <span class="word">{next}</span>}:{" "}
        {at.predicted.length > 0 ? (
          <span class="symbol">{at.predicted.join(", ")}</span>
        ) : (
          "nothing"
        )}
      </p>
      <div class="row">
        Ruled out: {ruledOut.length === 0 && "nothing"}
        {ruledOut.slice(0, MOST_LISTED).map(describe)}
        {ruledOut.length > MOST_LISTED && `and ${ruledOut.length - MOST_LISTED} more`}
      </div>
    </section>
  );
}
