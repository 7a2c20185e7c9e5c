import { probability } from "../../components/format.ts";
import { focus, pointsAt } from "../../state/selection.ts";
import type { NormalRow, RuleChange } from "../../wasm/full/bitgrove.js";

const SIGNS: Record<RuleChange, string> = { added: "+", removed: "−", reweighted: "~", kept: "" };

function Origins({ row: { origins, moreOrigins } }: { row: NormalRow }) {
  return (
    <>
      {origins.map(({ rule, text }) => (
        <button key={rule} type="button" class="link rule" {...pointsAt({ rule })}>
          {text}
        </button>
      ))}
      {origins.length === 0 && <span class="muted">the new start</span>}
      {moreOrigins && <span class="muted">and more</span>}
    </>
  );
}

/** Pointing at an origin, here or in the editor, lights every rule that came from it. */
export function RuleTable({ rows }: { rows: NormalRow[] }) {
  const pointed = focus.value?.rule;
  return (
    <table class="rule-table">
      <thead>
        <tr>
          <th>
            <span class="visually-hidden">Change</span>
          </th>
          <th>Rule</th>
          <th class="number">P</th>
          <th class="origins">Comes from</th>
        </tr>
      </thead>
      <tbody>
        {rows.map((row, at) => (
          <tr
            key={at}
            class={`${row.change} ${row.origins.some(({ rule }) => rule === pointed) ? "lit" : ""}`}
          >
            <td title={row.change}>
              <span aria-hidden="true">{SIGNS[row.change]}</span>
              <span class="visually-hidden">{row.change}</span>
            </td>
            <td title={row.meaning && `Its left side stands for ${row.meaning}`}>
              <bdi class="rule">{row.text}</bdi>
            </td>
            <td class="number">{probability(row.logprob)}</td>
            <td class="origins small">
              <Origins row={row} />
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
