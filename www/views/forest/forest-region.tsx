import { Working } from "../../components/call-status.tsx";
import { counted } from "../../components/format.ts";
import { fresh } from "../../engine/watch-call.ts";
import { forest, summing, totals, treeCount, verdict } from "../../state/parse.ts";
import { Region } from "../region.tsx";
import { ForestView } from "./forest-view.tsx";

function Footer() {
  const { pending, error } = totals.value;
  const nodes = forest.value.value?.nodes ?? [];
  if (error) return <span>Not counted: {error.message}</span>;
  const packed = nodes.some((node) => node.alternatives.length > 1);
  const folded = nodes.some((node) => node.folded > 0);
  const closed = nodes.some((node) => node.gloss);
  return (
    <>
      <span class="hint">
        {packed && "Each dot is one way to build its node. Pick one. "}
        {folded &&
          !packed &&
          (closed
            ? "Select a phrase to go down; + shows its rivals. "
            : "Folded along the tree. Open a node with its + sign.")}
        {closed && !packed && "Enlarge for all."}
        {!packed && !folded && "Each node is built in just one way."}
      </span>
      {pending && fresh(verdict.value)?.accepted && (
        <Working engine={summing.value} label="Counting" />
      )}
    </>
  );
}

export function ForestRegion() {
  const accepted = verdict.value.value?.accepted;
  const total = treeCount.value;
  return (
    <Region
      view="forest"
      title="Forest"
      promise="All the trees appear here at once, packed so that each phrase is drawn once."
      caption={accepted ? total && <span title={total}>{counted(total, "tree")}</span> : "0 trees"}
      pending={accepted && forest.value.pending}
      footer={accepted && <Footer />}
    >
      <ForestView />
    </Region>
  );
}
