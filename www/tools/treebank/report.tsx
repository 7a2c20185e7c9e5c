// One run in detail.

import { EXPLORE_TAB, grammar, sentence } from "../../state/workspace.ts";
import { download } from "../../storage/download.ts";
import type { Confusion, Evaluation } from "../../wasm/full/bitgrove.js";
import { openModel } from "./jobs.ts";
import type { Run } from "./state.ts";
import { type Column, figure, Table } from "./table.tsx";
import { WorstSentences } from "./worst.tsx";

const CONFUSIONS_SHOWN = 10;

const LENGTHS: Column<Evaluation["byLength"][number]>[] = [
  { title: "Words", cell: (band) => band.name.replace("-", "–") },
  { title: "Sentences", cell: (band) => band.sentences },
  figure("F1", (band) => band.f1),
  figure("Exact", (band) => band.exact),
  figure("Crossing", (band) => band.crossing),
];

const LABELS: Column<Evaluation["byLabel"][number]>[] = [
  { title: "Label", cell: (label) => <span class="symbol">{label.name}</span> },
  { title: "In gold", cell: (label) => label.gold },
  figure("Precision", (label) => label.precision),
  figure("Recall", (label) => label.recall),
  figure("F1", (label) => label.f1),
];

function labelOrNone(label: string | undefined) {
  return label === undefined ? (
    <span class="muted">no bracket</span>
  ) : (
    <span class="symbol">{label}</span>
  );
}

const CONFUSIONS: Column<Confusion>[] = [
  { title: "Gold", cell: ({ gold }) => labelOrNone(gold) },
  { title: "Guess", text: true, cell: ({ guess }) => labelOrNone(guess) },
  { title: "Times", cell: ({ count }) => count },
];

function Part<Row>({
  title,
  rows,
  columns,
}: {
  title: string;
  rows: Row[];
  columns: Column<Row>[];
}) {
  return (
    <div class="card stack">
      <h3>{title}</h3>
      {rows.length > 0 ? (
        <Table label={title} rows={rows} columns={columns} />
      ) : (
        <p class="muted">None.</p>
      )}
    </div>
  );
}

export function RunReport({ run }: { run: Run }) {
  const { byLength, byLabel, confusions, tagConfusions } = run.evaluation;
  const explore = () => {
    const typed = grammar.peek() === run.model && sentence.peek();
    openModel(run, { sentence: typed || run.treebank.facts.sentence, tab: EXPLORE_TAB });
  };
  const save = () => download(`${run.name.match(/\w+/g)?.join("-")}.model`, run.model);
  return (
    <section class="stack" aria-label="The chosen run">
      <div class="row">
        <h2>
          Run {run.number}: {run.name}
        </h2>
        <button type="button" onClick={explore}>
          Explore this model
        </button>
        <button type="button" onClick={save}>
          Save the model
        </button>
      </div>
      <WorstSentences run={run} />
      <div class="columns">
        <Part
          title="Commonest bracket confusions"
          rows={confusions.slice(0, CONFUSIONS_SHOWN)}
          columns={CONFUSIONS}
        />
        <Part
          title="Commonest tag confusions"
          rows={tagConfusions.slice(0, CONFUSIONS_SHOWN)}
          columns={CONFUSIONS}
        />
        <Part title="By length" rows={byLength} columns={LENGTHS} />
        <Part title="By label" rows={byLabel} columns={LABELS} />
      </div>
    </section>
  );
}
