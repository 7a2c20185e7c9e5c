import { probability } from "../../components/format.ts";
import type { Worksheet } from "../../wasm/full/bitgrove.js";

export interface Task {
  worksheet: Worksheet;
  probabilities: boolean;
}

/** The rules that the exercise is done with. `hinted` is the text of one to light up. */
export function RuleList({
  worksheet,
  probabilities,
  hinted,
}: Task & { hinted?: string | undefined }) {
  return (
    <>
      <ul class={`rule-list ${probabilities ? "weighted" : ""}`} aria-label="Rules">
        {worksheet.rules.map(({ text, logprob }, at) => (
          <li key={at} class={text === hinted ? "lit" : ""}>
            <bdi class="rule">{text}</bdi>{" "}
            {probabilities && <span class="number muted">[{probability(logprob)}]</span>}
          </li>
        ))}
      </ul>
      {(worksheet.converted || worksheet.abridged) && (
        <p class="muted small">
          {worksheet.converted && "The grammar was rewritten for CKY: use these rules. "}
          {worksheet.abridged && "Rules that fit nowhere in this chart are left out."}
        </p>
      )}
    </>
  );
}
