// The Treebank tab: choose trees and a model, then read how it did.

import { useEffect } from "preact/hooks";
import { FilePicker } from "../../components/file-picker.tsx";
import { counted } from "../../components/format.ts";
import { enlarged } from "../../state/display.ts";
import { engineName } from "../../state/parse.ts";
import { TreeRegion } from "../../views/tree/tree-region.tsx";
import { LearningCurves, Runs } from "./comparison.tsx";
import {
  cancel,
  compareModels,
  drawLearningCurve,
  nameOf,
  openSample,
  openTreebank,
  testOn,
  trainAndScore,
} from "./jobs.ts";
import { ModelChoice } from "./model-choice.tsx";
import { RunReport } from "./report.tsx";
import { outcome, presets, recipe, shownRun, type Treebank, treebank, work } from "./state.ts";
import "./lab.css";

const FEW_TEST_TREES = 100;

function testSource({ corpus, facts: { heldOutEvery } }: Treebank): string {
  if (heldOutEvery === undefined) return `from ${nameOf(corpus.test)}`;
  if (heldOutEvery > 1) return `one in ${heldOutEvery}, held out of training`;
  return "the training trees again, as there are too few to hold out, so scores will flatter";
}

function Facts({ of }: { of: Treebank }) {
  const { trainingTrees, trainingWords, testTrees, withoutTrees } = of.facts;
  return (
    <dl class="lab-facts">
      <dt>Training</dt>
      <dd>
        <b>{of.name}</b>: {counted(trainingTrees, "tree")}, {counted(trainingWords, "word")}
        {of.isSample &&
          ". Its trees are model-labelled, and its sentences far easier than real text."}
      </dd>
      <dt>Test</dt>
      <dd>
        {counted(testTrees, "tree")}, {testSource(of)}
        {testTrees < FEW_TEST_TREES &&
          ". On so few, a gap of some points between models can be chance."}
      </dd>
      {withoutTrees.length > 0 && (
        <>
          <dt>Skipped</dt>
          <dd>{nameOf(withoutTrees.map((name) => ({ name })))}, without trees</dd>
        </>
      )}
    </dl>
  );
}

function Trees() {
  const now = treebank.value;
  return (
    <section class="card stack" aria-label="Trees">
      <h2>Trees</h2>
      {now && <Facts of={now} />}
      <div class="row">
        <FilePicker label="Training files…" open={openTreebank} />
        {now && <FilePicker label="Test files…" open={(files) => testOn(now, files)} />}
        {now && now.corpus.test.length > 0 && (
          <button type="button" class="link" onClick={() => testOn(now, [])}>
            Hold out instead
          </button>
        )}
        {!now?.isSample && (
          <button type="button" class="link" onClick={openSample}>
            Use the sample
          </button>
        )}
      </div>
      <p class="muted small">
        Drop files of Penn brackets anywhere on the page; they stay on this device. For a real
        treebank, take{" "}
        <a href="https://github.com/amir-zeldes/gum" target="_blank" rel="noreferrer">
          GUM
        </a>{" "}
        (its <code>const</code> folder) or the Penn Treebank sample in{" "}
        <a href="https://www.nltk.org/nltk_data/" target="_blank" rel="noreferrer">
          NLTK’s data
        </a>
        .
      </p>
    </section>
  );
}

function Controls() {
  const [now, chosen, busy] = [treebank.value, recipe.value, work.value];
  const jobs = [
    ["Train and score", trainAndScore],
    ["Compare the four models", compareModels],
    ["Draw a learning curve", drawLearningCurve],
  ] as const;
  return (
    <div class="row lab-controls">
      {jobs.map(([title, job], at) => (
        <button
          key={title}
          type="button"
          class={at === 0 ? "primary" : ""}
          disabled={!now || !chosen}
          onClick={() => now && chosen && job(chosen, now)}
        >
          {title}
        </button>
      ))}
      {busy && (
        <div class="working">
          {busy.share === undefined ? (
            <progress aria-label="Progress" />
          ) : (
            <progress aria-label="Progress" value={busy.share} />
          )}
          <button type="button" onClick={cancel}>
            Cancel
          </button>
          <span>{busy.text}</span>
        </div>
      )}
      <p role="status" aria-label="Lab" class={outcome.value?.failed ? "callout error" : ""}>
        {outcome.value?.text}
      </p>
    </div>
  );
}

/** What the open model makes of the sentence above, so that it can be tried without leaving the lab. */
function Trial() {
  if (!["treebank", "lexicalised"].includes(engineName.value)) return null;
  return (
    <div class={enlarged.value ? "lab-trial enlarged" : "lab-trial"}>
      <TreeRegion />
    </div>
  );
}

export default function Lab() {
  useEffect(() => {
    if (!treebank.peek() && !work.peek() && !outcome.peek()) void openSample();
  }, []);
  const run = shownRun.value;
  return (
    <div class="stack lab">
      <div class="columns">
        <Trees />
        {presets.value && recipe.value && (
          <ModelChoice presets={presets.value} chosen={recipe.value} />
        )}
      </div>
      <Controls />
      <Runs />
      <Trial />
      <LearningCurves />
      {run ? (
        <RunReport key={run.number} run={run} />
      ) : (
        <p class="empty-state">
          Training counts the rules in the trees, and opens the result as your grammar. It then
          parses the test sentences from their words alone, and its scores and worst mistakes appear
          here.
        </p>
      )}
    </div>
  );
}
