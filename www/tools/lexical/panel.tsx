// The Heads tab: dependencies, the two models' trees, a node's events, and the settings.

import { CallStatus } from "../../components/call-status.tsx";
import { probability } from "../../components/format.ts";
import { focusOf, TreeView } from "../../components/tree-view.tsx";
import { views } from "../../engine/engine.ts";
import { useCall } from "../../engine/use-call.ts";
import { notify } from "../../state/notices.ts";
import { rank, whichTree, words } from "../../state/parse.ts";
import { matches, selection } from "../../state/selection.ts";
import { download, fileStem } from "../../storage/download.ts";
import type { ComparedTree, LexicalAnalysis } from "../../wasm/full/bitgrove.js";
import type { NodeMarks } from "../tool.ts";
import { Arcs } from "./arcs.tsx";
import Beam from "./beam.tsx";
import Events from "./events.tsx";
import { HeadRules } from "./head-rules.tsx";
import "./lexical.css";

/** The most words at which two trees fit beside each other. */
const SIDE_BY_SIDE = 12;

function Dependencies({ analysis }: { analysis: LexicalAnalysis }) {
  const { dependencies, conllu, collins } = analysis;
  const copy = () =>
    Promise.resolve()
      .then(() => navigator.clipboard.writeText(conllu))
      .then(
        () => notify("Copied the dependencies as CoNLL-U."),
        () => notify("The browser refused to copy. Download the file instead."),
      );
  return (
    <section class="card stack" aria-label="Dependencies">
      <div class="row">
        <h2>Dependencies</h2>
        <button
          type="button"
          class="small"
          onClick={() => download(`${fileStem()}.conllu`, conllu)}
        >
          Download CoNLL-U
        </button>
        <button type="button" class="small" onClick={copy}>
          Copy CoNLL-U
        </button>
      </div>
      <Arcs
        dependencies={dependencies}
        target={({ phrase }) =>
          focusOf(collins.drawing, collins.drawing.nodes[phrase]?.parent ?? 0)
        }
      />
    </section>
  );
}

function Compared({ title, tree, remark }: { title: string; tree: ComparedTree; remark: string }) {
  const marks: NodeMarks = new Map(tree.own.map((place) => [place, "differs"]));
  return (
    <section class="card stack" aria-label={title}>
      <div class="row">
        <h2>{title}</h2>
        <span class="muted small">
          {tree.logprob === undefined ? "joined fragments" : `p = ${probability(tree.logprob)}`};{" "}
          {remark}
        </span>
      </div>
      <TreeView drawing={tree.drawing} label={title} marks={marks} />
    </section>
  );
}

function Selected({ tree }: { tree: ComparedTree }) {
  const nodes = tree.drawing.nodes.map((_, place) => focusOf(tree.drawing, place));
  const target = nodes.find((node) => !node.word && matches(selection.value, node));
  return (
    <section class="card stack" aria-label="Events">
      <h2>
        Events
        {target && (
          <>
            {` of ${target.symbol} `}
            <span class="word">{words.value.slice(target.begin, target.end).join(" ")}</span>
          </>
        )}
      </h2>
      {target ? (
        <Events focus={target} />
      ) : (
        <p class="empty-state">
          Select a node of the lexicalised tree, or a word under the arcs, to see each choice that
          builds it and the counts behind that choice.
        </p>
      )}
    </section>
  );
}

export default function Panel() {
  const call = useCall(
    "lexicalAnalysis",
    words.value.length > 0 ? [whichTree.value] : undefined,
    views,
  );
  const { collins, pcfg } = call.value ?? {};
  const agree = collins?.own.length === 0 && pcfg?.own.length === 0;
  const title = rank.value === 0 ? "Lexicalised tree" : `Lexicalised tree ${rank.value + 1}`;
  return (
    <div class="lexical stack">
      <Beam />
      <CallStatus of={call} label="Parsing" />
      {words.value.length === 0 && (
        <p class="empty-state">Type a sentence to see its head words and dependencies.</p>
      )}
      {call.value && <Dependencies analysis={call.value} />}
      {collins && (
        <div class={words.value.length > SIDE_BY_SIDE ? "stack" : "columns"}>
          <Compared title={title} tree={collins} remark="thick branches lead to heads" />
          {pcfg && (
            <Compared
              title="PCFG’s tree"
              tree={pcfg}
              remark={agree ? "the same brackets" : "≠ marks where they differ"}
            />
          )}
        </div>
      )}
      <div class="columns">
        {collins && <Selected tree={collins} />}
        <HeadRules />
      </div>
    </div>
  );
}
