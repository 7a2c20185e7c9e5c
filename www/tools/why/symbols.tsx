// The table of symbols: what each category can be, whatever the sentence.

import { useState } from "preact/hooks";
import { CallStatus } from "../../components/call-status.tsx";
import { count, counted } from "../../components/format.ts";
import { goToRules, sought } from "../../editor/state.ts";
import { useCall } from "../../engine/use-call.ts";
import { editorShown } from "../../state/display.ts";
import { engineName } from "../../state/parse.ts";
import { pointsAt } from "../../state/selection.ts";
import type { SymbolRow } from "../../wasm/full/bitgrove.js";
import { WithGrammar } from "./parts.tsx";

const PROMISE =
  "Each category is listed here, with the words that can begin it and its shortest sentence.";
const PAGE = 60;
const MOST_FIRST = 7;

function Row({ row }: { row: SymbolRow }) {
  const { name, rules, reachable, nullable, first, shortest } = row;
  const listUses = () => {
    editorShown.value = true;
    sought.value = { name, kind: "use" };
  };
  const fault = rules === 0 ? "no rules" : !reachable && "unreachable";
  const moreFirst = row.moreFirst || first.length > MOST_FIRST;
  return (
    <tr>
      <th scope="row">
        <button
          type="button"
          class="link symbol"
          {...pointsAt({ symbol: name })}
          onClick={() => goToRules(name)}
        >
          {name}
        </button>{" "}
        {fault && <span class="flag">{fault}</span>}
      </th>
      <td class="number">{count(String(rules))}</td>
      <td>{nullable ? "yes" : <span class="muted">no</span>}</td>
      <td class="word">{first.slice(0, MOST_FIRST).join(" · ") + (moreFirst ? " …" : "")}</td>
      <td>
        {shortest ? (
          <span class="word">{(shortest.join(" ") || "ε") + (row.moreShortest ? " …" : "")}</span>
        ) : (
          <span class="flag">none</span>
        )}
      </td>
      <td>
        <button type="button" class="link" aria-label={`Uses of ${name}`} onClick={listUses}>
          Uses
        </button>
      </td>
    </tr>
  );
}

export default function Symbols() {
  const [part, setPart] = useState("");
  const [most, setMost] = useState(PAGE);
  const call = useCall("symbolRows", [part.trim(), most]);
  const { listed = [], total = 0 } = call.value ?? {};
  const approximate = engineName.value === "features" || engineName.value === "wordOrder";
  return (
    <WithGrammar promise={PROMISE}>
      <p class="row">
        <input
          type="search"
          aria-label="Find a symbol"
          placeholder="Find a symbol"
          autocapitalize="off"
          value={part}
          onInput={(event) => setPart(event.currentTarget.value)}
        />
        <span class="muted" aria-live="polite">
          {call.value && counted(total, "category", "categories")}
          {approximate && ", without regard to features or free word order"}
        </span>
      </p>
      <CallStatus of={call} />
      <div class="card scroll symbol-table" aria-busy={call.pending} hidden={total === 0}>
        <table aria-label="Symbols">
          <thead>
            <tr>
              <th>Symbol</th>
              <th class="number">Rules</th>
              <th>Nullable</th>
              <th>First words</th>
              <th>Shortest sentence</th>
              <td />
            </tr>
          </thead>
          <tbody>
            {listed.map((row) => (
              <Row key={row.name} row={row} />
            ))}
          </tbody>
        </table>
      </div>
      {total > listed.length && (
        <p>
          <button type="button" class="link" onClick={() => setMost(most + 2 * PAGE)}>
            Show more
          </button>
        </p>
      )}
    </WithGrammar>
  );
}
