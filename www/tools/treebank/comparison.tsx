// Runs side by side, and learning curves.

import { milliseconds } from "../../components/format.ts";
import { LinePlot } from "../../components/line-plot.tsx";
import { chosenRun, curves, type Run, runs, shownRun, treebank } from "./state.ts";
import { type Column, figure, Table } from "./table.tsx";

/** The plot has this many markers and colours. */
const MOST_SERIES = 4;

function choose(run: Run): void {
  chosenRun.value = run;
}

const COLUMNS: Column<Run>[] = [
  {
    title: "Run",
    cell: (run) => (
      <button type="button" class="link" onClick={() => choose(run)}>
        {run.number}. {run.name}
      </button>
    ),
  },
  { title: "F1", cell: (run) => <b>{run.evaluation.f1.toFixed(2)}</b> },
  figure("Precision", (run) => run.evaluation.precision),
  figure("Recall", (run) => run.evaluation.recall),
  figure("Exact", (run) => run.evaluation.exact),
  figure("Crossing", (run) => run.evaluation.crossing),
  figure("Tagging", (run) => run.evaluation.tagging),
  { title: "Training", cell: (run) => milliseconds(run.trainingMs) },
  { title: "Scoring", cell: (run) => milliseconds(run.scoringMs) },
];

const TREES: Column<Run> = {
  title: "Trees",
  text: true,
  cell: ({ treebank: { name, facts } }) => `${name}, ${facts.trainingTrees} + ${facts.testTrees}`,
};

function Bars({ of }: { of: Run[] }) {
  return (
    <figure class="lab-bars" aria-label="F1 of each run, from 0 to 100">
      {of.map(({ number, name, evaluation: { f1 } }) => (
        <div key={number}>
          <span>
            {number}. {name}
          </span>
          <span class="lab-bar">
            <span style={{ width: `${f1}%` }} />
          </span>
          <span class="number">{f1.toFixed(1)}</span>
        </div>
      ))}
    </figure>
  );
}

export function Runs() {
  const shown = shownRun.value;
  if (!shown) return null;
  // Scores on different trees do not belong in one plot.
  const alike = runs.value.filter((run) => run.treebank === shown.treebank);
  const series = alike.slice(-MOST_SERIES).map(({ number, name, evaluation }) => ({
    name: `${number}. ${name}`,
    points: evaluation.byLength
      .filter((band) => band.name !== "1-40")
      .map((band) => ({
        x: Number.parseInt(band.name, 10) + 4,
        y: Number(band.f1.toFixed(2)),
        label: `${name}, ${band.name} words`,
      })),
  }));
  const columns = alike.length < runs.value.length ? [...COLUMNS, TREES] : COLUMNS;
  return (
    <section class="card stack" aria-label="Runs">
      <h2>Runs</h2>
      <Table label="Scores of each run" rows={runs.value} columns={columns} current={shown} />
      {alike.length > 1 && (
        <div class="columns">
          <div class="stack">
            <h3>F1</h3>
            <Bars of={alike} />
          </div>
          {series.some(({ points }) => points.length > 1) && (
            <div class="stack">
              <h3>F1 by length</h3>
              <LinePlot
                label="F1 of the latest runs against the length of the sentence"
                series={series}
                x={{ label: "Words, in bands of ten" }}
                y={{ label: "F1" }}
              />
            </div>
          )}
        </div>
      )}
    </section>
  );
}

export function LearningCurves() {
  const drawn = curves.value
    .filter((curve) => curve.treebank === treebank.value)
    .slice(-MOST_SERIES);
  if (drawn.length === 0) return null;
  const sizes = [...new Set(drawn.flatMap(({ points }) => points.map(({ x }) => x)))];
  const columns: Column<number>[] = [
    { title: "Training trees", cell: (trees) => trees.toLocaleString("en") },
    ...drawn.map(({ name, points }) => ({
      title: `F1 of ${name}`,
      cell: (trees: number) => points.find(({ x }) => x === trees)?.y.toFixed(2),
    })),
  ];
  return (
    <section class="card stack" aria-label="Learning curve">
      <h2>Learning curve</h2>
      <div class="columns">
        <LinePlot
          label="F1 against the number of training trees"
          series={drawn}
          x={{ label: "Training trees", log: true }}
          y={{ label: "F1" }}
        />
        <Table label="F1 for each number of training trees" rows={sizes} columns={columns} />
      </div>
    </section>
  );
}
