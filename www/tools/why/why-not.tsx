// The tab that says why a tree is not the parse.

import { useMemo } from "preact/hooks";
import { CallStatus } from "../../components/call-status.tsx";
import { TreeView } from "../../components/tree-view.tsx";
import { commands, typingAhead } from "../../editor/state.ts";
import { background } from "../../engine/engine.ts";
import { useCall } from "../../engine/use-call.ts";
import { fresh } from "../../engine/watch-call.ts";
import { notify } from "../../state/notices.ts";
import { accepted, engineName, words } from "../../state/parse.ts";
import type { BracketFault, DrawnWhyNot, MissingRule } from "../../wasm/full/bitgrove.js";
import type { NodeMarks } from "../tool.ts";
import { askedTree } from "./ask.ts";
import { Contest } from "./contest.tsx";
import {
  Brackets,
  Card,
  fitSideBySide,
  parseIn,
  Reasons,
  RuleLink,
  useRested,
  WithGrammar,
} from "./parts.tsx";

const PROMISE =
  "Paste the tree that you expected, or put [brackets around] words that belong together. You get the rule that the grammar lacks, or the tree’s rank and the rules on which it lost.";

function AddRule({ lhs, rhs }: { lhs: string; rhs: string[] }) {
  async function add() {
    const fix = await background.call("ruleAddition", lhs, rhs).catch(() => undefined);
    if (fix && !typingAhead.peek()) commands.peek()?.repair(fix);
    else notify("This rule could not be added safely in this notation. Please write it yourself.");
  }
  if (engineName.value !== "contextFree" || lhs === "") return null;
  return (
    <button type="button" onClick={add}>
      Add this rule
    </button>
  );
}

function Missing({ rule }: { rule: MissingRule }) {
  return (
    <li>
      <p class="row">
        <strong class="rule">{rule.text}</strong>
        <AddRule lhs={rule.phrase.symbol} rhs={rule.rhs} />
      </p>
      <p class="muted">
        Needed for <span class="word">{rule.phrase.text || "ε"}</span>.
      </p>
      {rule.similar.map((similar) => (
        <p key={similar.id}>
          <span class="muted">Similar:</span> <RuleLink rule={similar} />
        </p>
      ))}
    </li>
  );
}

function Fault({ fault: { bracket, built, pieces, rule } }: { fault: BracketFault }) {
  const span = <span class="word">{bracket.text}</span>;
  return (
    <li>
      {rule === undefined ? (
        <p>
          {span} is built as {built.join(" or ")}, but no rules join these:
        </p>
      ) : (
        <>
          <p class="row">
            <strong class="rule">{rule}</strong>
            <AddRule lhs={bracket.symbol} rhs={pieces.map(({ symbol }) => symbol)} />
          </p>
          <p class="muted">The grammar lacks a rule that makes one phrase of these:</p>
        </>
      )}
      <Brackets phrases={pieces} />
    </li>
  );
}

function Refusal({ answer, asked }: DrawnWhyNot) {
  const { missing, faults, blocked, reasons, spellings, notes } = answer;
  const marks = useMemo<NodeMarks>(
    () => new Map(missing.flatMap(({ nodes }) => nodes.map((node) => [node, "missing"] as const))),
    [missing],
  );
  return (
    <div class={fitSideBySide([asked]) ? "columns" : "stack"}>
      <Card title={asked ? "The grammar does not give this tree" : "No tree has these brackets"}>
        {spellings.map(({ word, near }) => (
          <p key={word}>
            <span class="word">{word}</span> is not in the grammar.
            {near.length > 0 && ` Did you mean ${near.join(" or ")}?`}
          </p>
        ))}
        {missing.length > 0 && (
          <p>It lacks {missing.length === 1 ? "this rule" : "these rules"}:</p>
        )}
        <ul class="findings" aria-label="Missing rules">
          {missing.map((rule) => (
            <Missing key={rule.text} rule={rule} />
          ))}
          {faults.map((fault, at) => (
            <Fault key={at} fault={fault} />
          ))}
        </ul>
        {blocked.length > 0 && <p>These phrases were not built:</p>}
        {blocked.length > 0 && <Brackets phrases={blocked} />}
        {notes.map((note) => (
          <p key={note}>{note}</p>
        ))}
        <Reasons reasons={reasons} />
      </Card>
      {asked && (
        <Card title="Your tree">
          <TreeView drawing={asked} marks={marks} label="Your tree" linked={false} />
          {marks.size > 0 && <p class="muted small">? marks a phrase that has no rule.</p>}
        </Card>
      )}
    </div>
  );
}

function Question({ about }: { about: string | undefined }) {
  const ask = (text: string | undefined) => {
    if (text !== undefined) askedTree.value = text;
  };
  const fromBest = () => background.call("bestBrackets").then(ask, () => undefined);
  return (
    <div class="stack question">
      <textarea
        aria-label="Expected tree"
        rows={2}
        placeholder="(S (NP she) (VP (V saw) (NP it)))   or   she saw [the man with a telescope]"
        autocapitalize="off"
        spellcheck={false}
        value={askedTree.value}
        onInput={(event) => ask(event.currentTarget.value)}
      />
      <p class="row">
        <button
          type="button"
          disabled={words.value.length === 0}
          onClick={() => ask(`[${words.value.join(" ")}]`)}
        >
          Start from the sentence
        </button>
        <button type="button" disabled={!accepted.value} onClick={fromBest}>
          Start from the best tree
        </button>
        {about !== undefined && about !== words.value.join(" ") && (
          <button type="button" class="link" onClick={() => parseIn(about, "why-not")}>
            Use this tree’s words as the sentence
          </button>
        )}
      </p>
    </div>
  );
}

export default function WhyNot() {
  const text = askedTree.value;
  const rested = useRested(text);
  const call = useCall("whyNot", rested && text.trim() ? [text] : undefined);
  const drawn = fresh(call);
  const standing = drawn?.answer.standing;
  return (
    <WithGrammar promise={PROMISE}>
      <h2>Why not this tree?</h2>
      <Question about={drawn?.answer.words.join(" ")} />
      {text.trim() === "" && <p class="empty-state">{PROMISE}</p>}
      <CallStatus of={call} />
      {drawn && (standing ? <Contest {...drawn} standing={standing} /> : <Refusal {...drawn} />)}
    </WithGrammar>
  );
}
