// The Normal form tab: the conversion stage by stage, with what each stage changes.

import { useState } from "preact/hooks";
import { CallStatus } from "../../components/call-status.tsx";
import { counted } from "../../components/format.ts";
import { Icon } from "../../components/icon.tsx";
import { useCall } from "../../engine/use-call.ts";
import { grammar, toolText } from "../../state/workspace.ts";
import type { Binarisation, NormalTable } from "../../wasm/full/bitgrove.js";
import { Comparison, OpenResult, SameProbability } from "./aside.tsx";
import { RuleTable } from "./rule-table.tsx";
import { METHODS, STAGES } from "./stages.ts";
import "./normal.css";

const storedStage = toolText("normal.stage");
const storedMethod = toolText("normal.method");

function StagePicker({ stage, sizes }: { stage: number; sizes: number[] | undefined }) {
  return (
    <fieldset class="normal-stages" aria-label="Stages">
      {STAGES.map(({ id, title }, at) => (
        <button
          key={id}
          type="button"
          aria-pressed={at === stage}
          onClick={() => {
            storedStage.value = id;
          }}
        >
          <strong>{at === 0 ? title : `${at}. ${title}`}</strong>{" "}
          <span class="muted small">{sizes ? counted(sizes[at] ?? 0, "rule") : "…"}</span>
        </button>
      ))}
    </fieldset>
  );
}

function tally({ stage, added, removed }: NormalTable): string {
  if (stage === 0) return "";
  if (added + removed === 0) return "This grammar needs no new rule here.";
  return `${counted(added, "rule")} added, ${removed.toLocaleString("en")} removed.`;
}

function Pager({ table, onTurn }: { table: NormalTable; onTurn: (page: number) => void }) {
  const { page, pages } = table;
  if (pages === 1) return null;
  return (
    <span class="row">
      <Icon name="previous" label="Earlier rules" onClick={() => onTurn((page || pages) - 1)} />
      <span class="number">{`Page ${page + 1} of ${pages.toLocaleString("en")}`}</span>
      <Icon name="next" label="Later rules" onClick={() => onTurn((page + 1) % pages)} />
    </span>
  );
}

export default function NormalForm() {
  const stage = Math.max(
    0,
    STAGES.findIndex(({ id }) => id === storedStage.value),
  );
  const isKnown = Object.hasOwn(METHODS, storedMethod.value);
  const method = isKnown ? (storedMethod.value as Binarisation) : "greedy";
  const [showsAll, setShowsAll] = useState(false);
  const [search, setSearch] = useState("");
  const listing = JSON.stringify([stage, showsAll, search]);
  const [turned, turn] = useState({ listing, page: 0 });
  const page = turned.listing === listing ? turned.page : 0;

  const isReady = grammar.value.trim() !== "";
  const query = { method, stage, changesOnly: !showsAll, search, page };
  const call = useCall("normalFormTable", isReady ? [query] : undefined);
  const table = call.value;
  if (!isReady) {
    return (
      <p class="empty-state">
        Write or open a grammar, and watch it turn into Chomsky normal form, stage by stage.
      </p>
    );
  }
  return (
    <div class="normal" aria-busy={call.pending}>
      <StagePicker stage={stage} sizes={table?.sizes} />
      <section class="normal-rules card stack" aria-label="Rules of this stage">
        <p role="status">
          {STAGES[table?.stage ?? stage]?.about} <strong>{table && tally(table)}</strong>
        </p>
        <div class="row small">
          <input
            type="search"
            aria-label="Only rules with this symbol or word"
            placeholder="Find a symbol"
            autocapitalize="off"
            value={search}
            onInput={(event) => setSearch(event.currentTarget.value)}
          />
          {stage > 0 && (
            <label class="toggle">
              <input type="checkbox" checked={showsAll} onChange={() => setShowsAll(!showsAll)} />
              Unchanged rules too
            </label>
          )}
          {table && <Pager table={table} onTurn={(to) => turn({ listing, page: to })} />}
          <CallStatus of={call} label="Converting" />
        </div>
        {table && table.rows.length > 0 && <RuleTable rows={table.rows} />}
        {table?.rows.length === 0 && search.trim() !== "" && (
          <p class="muted">No rule in this list has that symbol or word.</p>
        )}
      </section>
      <div class="normal-aside stack">
        <Comparison
          method={method}
          onChoose={(chosen) => {
            storedMethod.value = chosen;
          }}
        />
        {table && <SameProbability method={method} table={table} />}
        {table && <OpenResult method={method} />}
      </div>
    </div>
  );
}
