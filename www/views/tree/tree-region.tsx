import { batch } from "@preact/signals";
import { useMemo } from "preact/hooks";
import { Failed } from "../../components/call-status.tsx";
import { count, probability } from "../../components/format.ts";
import { Icon } from "../../components/icon.tsx";
import { Loaded } from "../../components/loaded.tsx";
import { Toggle } from "../../components/toggle.tsx";
import { ZoomableTree } from "../../components/tree-view.tsx";
import {
  picks,
  rank,
  shownTree,
  showProbabilities,
  treeCount,
  verdict,
} from "../../state/parse.ts";
import { offered } from "../../tools/registry.ts";
import type { NodeMarks } from "../../tools/tool.ts";
import type { ShownTree } from "../../wasm/full/bitgrove.js";
import { Region } from "../region.tsx";

const MOST_DIFFERENCES_NAMED = 3;

function showRank(next: number): void {
  batch(() => {
    picks.value = [];
    rank.value = next;
  });
}

function Stepper() {
  if (picks.value.length > 0) {
    return (
      <button type="button" class="quiet small" onClick={() => showRank(0)}>
        Back to the best
      </button>
    );
  }
  const total = treeCount.value;
  const beyond = !shownTree.value.pending && shownTree.value.value === undefined;
  const last = beyond || (total !== undefined && rank.value + 1 >= Number(total));
  const of =
    total === "infinite" ? " of ∞" : total && total.length < 8 ? ` of ${count(total)}` : "";
  return (
    <>
      <Icon
        name="previous"
        label="Previous tree"
        disabled={rank.value === 0}
        onClick={() => showRank(rank.value - 1)}
      />
      <span class="number small">
        {rank.value + 1}
        {of}
      </span>
      <Icon
        name="next"
        label="Next tree"
        disabled={last}
        onClick={() => showRank(rank.value + 1)}
      />
    </>
  );
}

function Differences({ tree }: { tree: ShownTree }) {
  const list = (brackets: [string, number, number][]) => {
    const named = brackets.slice(0, MOST_DIFFERENCES_NAMED);
    const rest =
      brackets.length > named.length ? ` and ${brackets.length - named.length} more` : "";
    return named.map(([label, begin, end]) => `${label} ${begin}–${end}`).join(", ") + rest;
  };
  const nodes = tree.gained.flatMap((index) => tree.drawing.nodes[index] ?? []);
  const gained = list(nodes.map(({ label, begin, end }) => [label, begin, end]));
  const lost = list(tree.lost);
  if (!gained && !lost) return null;
  const other = picks.value.length > 0 ? "the best" : `tree ${rank.value}`;
  const changes = [gained && `has ${gained}`, lost && `lacks ${lost}`]
    .filter(Boolean)
    .join(" and ");
  return (
    <span aria-live="polite">
      Unlike {other}, it {gained === lost ? `builds ${gained} in another way` : changes}.
    </span>
  );
}

function Drawing({ tree }: { tree: ShownTree }) {
  const marks = useMemo<NodeMarks>(() => new Map(tree.gained.map((at) => [at, "differs"])), [tree]);
  const [own] = offered((tool) => tool.tree);
  const { drawing, logprob } = tree;
  if (own && logprob !== undefined) {
    return <Loaded load={own.load} props={{ drawing, marks, rank: rank.value }} />;
  }
  return (
    <ZoomableTree
      drawing={drawing}
      marks={marks}
      label={logprob === undefined ? "Fragments" : "Parse tree"}
      probabilities={showProbabilities.value}
    />
  );
}

export function TreeRegion() {
  const { value: tree, error, pending } = shownTree.value;
  const accepted = verdict.value.value?.accepted;
  const [instead] = accepted ? [] : offered((tool) => tool.rejected);
  const caption =
    tree?.logprob === undefined ? (
      tree && "none, only these fragments"
    ) : (
      <span title={`Natural log ${tree.logprob.toFixed(4)}`}>
        <i>p</i> = {probability(tree.logprob)}
      </span>
    );

  function body() {
    if (instead) return <Loaded load={instead.load} props={{}} />;
    if (error && !verdict.value.error) return <Failed error={error} />;
    if (tree) return <Drawing tree={tree} />;
    if (pending) return null;
    return <p class="empty-state">{accepted ? "There are no more trees." : "There is no tree."}</p>;
  }

  return (
    <Region
      view="tree"
      title="Best tree"
      promise="Given a grammar and a sentence, the most probable tree appears here."
      caption={caption}
      pending={pending}
      controls={accepted && !verdict.value.error && <Stepper />}
      footer={
        tree && (
          <>
            <Differences tree={tree} />
            <Toggle of={showProbabilities}>Probabilities</Toggle>
          </>
        )
      }
    >
      {body()}
    </Region>
  );
}
