// The test sentences, worst first, with the guess beside the gold tree.

import { useEffect, useMemo, useState } from "preact/hooks";
import { counted } from "../../components/format.ts";
import { Icon } from "../../components/icon.tsx";
import { ZoomableTree } from "../../components/tree-view.tsx";
import { Engine } from "../../engine/engine.ts";
import { asEngineError } from "../../engine/error.ts";
import { EXPLORE_TAB } from "../../state/workspace.ts";
import type { MarkedTree, ScoredSentence, TreePair } from "../../wasm/full/bitgrove.js";
import type { Mark } from "../tool.ts";
import { askWhyNot } from "../why/ask.ts";
import { openModel } from "./jobs.ts";
import type { Run } from "./state.ts";

const PAGE = 6;
/** Apart from the lab's worker, so that trees can be read while it scores. */
const draughtsman = new Engine({ follows: "nothing" });

const ORDERS = {
  mistakes: { title: "most mistakes", sorted: (all: ScoredSentence[]) => all },
  f1: {
    title: "lowest F1",
    sorted: (all: ScoredSentence[]) => all.toSorted((a, b) => rightness(a) - rightness(b)),
  },
};

/** A sentence without brackets has an F1 of 0, and nothing wrong with it. */
function rightness({ score }: ScoredSentence): number {
  return score.exact > 0 ? 100 : score.f1;
}

function Marked({
  title,
  tree,
  mark,
}: {
  title: string;
  tree: MarkedTree | undefined;
  mark: Mark;
}) {
  const marks = useMemo(() => new Map(tree?.unmatched.map((index) => [index, mark])), [tree, mark]);
  return (
    <div class="lab-tree">
      <h4>
        {title}{" "}
        <span class="muted small">
          {mark === "wrong" ? "✗ not in the gold tree" : "? missing from the guess"}
        </span>
      </h4>
      {tree ? (
        <ZoomableTree drawing={tree.drawing} marks={marks} label={title} linked={false} />
      ) : (
        <p class="empty-state">There is no tree.</p>
      )}
    </div>
  );
}

function Pair({ run, sentence }: { run: Run; sentence: ScoredSentence }) {
  const [pair, setPair] = useState<TreePair | string>();
  useEffect(() => {
    draughtsman
      .call("compareWithGold", sentence.gold, sentence.guess)
      .then(setPair, (error) => setPair(asEngineError(error).message));
  }, [sentence]);
  const whyNot = () => {
    openModel(run, { sentence: sentence.words });
    askWhyNot(sentence.gold);
  };
  return (
    <>
      {sentence.notes.map((note) => (
        <p key={note} class="callout warning">
          {note}
        </p>
      ))}
      {typeof pair === "string" && <p class="callout error">{pair}</p>}
      {typeof pair === "object" && (
        <div class="columns">
          <Marked title="Guess" tree={pair.guess} mark="wrong" />
          <Marked title="Gold" tree={pair.gold} mark="missing" />
        </div>
      )}
      <div class="row">
        <button type="button" onClick={whyNot}>
          Why not this gold tree?
        </button>
        <button
          type="button"
          onClick={() => openModel(run, { sentence: sentence.words, tab: EXPLORE_TAB })}
        >
          Explore this sentence
        </button>
      </div>
    </>
  );
}

function Verdict({ of: { score } }: { of: ScoredSentence }) {
  if (score.exact > 0) return <span class="number">✓ exact</span>;
  return (
    <span class="number">
      {score.guessed - score.matched} wrong, {score.gold - score.matched} missing · F1{" "}
      {score.f1.toFixed(0)}
    </span>
  );
}

export function WorstSentences({ run }: { run: Run }) {
  const [order, setOrder] = useState<keyof typeof ORDERS>("mistakes");
  const [first, setFirst] = useState(0);
  const [picked, pick] = useState<ScoredSentence>();
  const sorted = useMemo(() => ORDERS[order].sorted(run.sentences), [run, order]);
  const page = sorted.slice(first, first + PAGE);
  const shown = page.find((sentence) => sentence === picked) ?? page[0];
  const reorder = (next: string) => {
    setOrder(next === "f1" ? "f1" : "mistakes");
    setFirst(0);
  };
  return (
    <div class="card stack">
      <div class="row">
        <h3>Worst sentences first</h3>
        <select
          aria-label="Order of the sentences"
          value={order}
          onChange={(event) => reorder(event.currentTarget.value)}
        >
          {Object.entries(ORDERS).map(([key, { title }]) => (
            <option key={key} value={key}>
              {title}
            </option>
          ))}
        </select>
        <span class="row">
          <Icon
            name="previous"
            label="Worse sentences"
            disabled={first === 0}
            onClick={() => setFirst(first - PAGE)}
          />
          <span class="number small">
            {first + 1}–{first + page.length} of {counted(sorted.length, "sentence")}
          </span>
          <Icon
            name="next"
            label="Better sentences"
            disabled={first + PAGE >= sorted.length}
            onClick={() => setFirst(first + PAGE)}
          />
        </span>
      </div>
      <ul class="lab-sentences" aria-label="Test sentences">
        {page.map((sentence) => (
          <li key={sentence.number}>
            <button
              type="button"
              class="quiet"
              aria-pressed={sentence === shown}
              onClick={() => pick(sentence)}
            >
              <span class="word">{sentence.words}</span>
              <Verdict of={sentence} />
            </button>
          </li>
        ))}
      </ul>
      {shown && <Pair run={run} sentence={shown} />}
    </div>
  );
}
