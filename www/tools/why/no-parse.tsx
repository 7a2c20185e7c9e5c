// The tab that says why a sentence has no parse.

import { useState } from "preact/hooks";
import { CallStatus } from "../../components/call-status.tsx";
import { counted } from "../../components/format.ts";
import { TreeView } from "../../components/tree-view.tsx";
import { fresh } from "../../engine/watch-call.ts";
import { constraints } from "../../state/constraints.ts";
import { accepted, shownTree, summary, words } from "../../state/parse.ts";
import type { NearMiss, Rejection, Repair } from "../../wasm/full/bitgrove.js";
import { Brackets, Card, Reasons, RuleLink, WithGrammar } from "./parts.tsx";
import { derivesNothing, setWords, useRejection } from "./rejection.ts";
import { Edited, Respellings } from "./remedies.tsx";

const PAGE = 24;
const PROMISE =
  "When a sentence is rejected, this tab says where it goes wrong and what would mend it.";

function Prefix({ why }: { why: Rejection }) {
  const [most, setMost] = useState(PAGE);
  const { prefix, expected, couldEnd, openClass, prefixAtMost = prefix } = why;
  const [good, rest] = [words.value.slice(0, prefix), words.value.slice(prefix)];
  const least = prefixAtMost > prefix ? "At least the" : "The";
  const others = [openClass && "any unknown word", couldEnd && "the end of the sentence"].filter(
    Boolean,
  );
  return (
    <Card title="Where it goes wrong">
      <p class="word specimen" dir="auto">
        {good.join(" ")} <mark>{rest[0] ?? "…"}</mark>{" "}
        <span class="muted">{rest.slice(1).join(" ")}</span>
      </p>
      <p>
        {prefix === 0 && rest.length > 0 && "No sentence was found that begins with this word."}
        {prefix > 0 &&
          rest.length > 0 &&
          `${least} first ${prefix === 1 ? "word" : `${prefix} words`} can begin a sentence.`}
        {rest.length === 0 && "The sentence ends too early."}
        {expected.length + others.length > 0 &&
          (prefix === 0 ? " First could come:" : " Next could come:")}
      </p>
      <ul class="row chips" aria-label="Words that could follow">
        {expected.slice(0, most).map((word) => (
          <li key={word}>
            <button
              type="button"
              class="chip word"
              onClick={() => setWords([...good, word, ...rest.slice(1)])}
            >
              {word}
            </button>
          </li>
        ))}
        {others.length > 0 && <li>{(expected.length > 0 ? "or " : "") + others.join(", or ")}</li>}
        {expected.length > most && (
          <li>
            <button type="button" class="link" onClick={() => setMost(5 * most)}>
              Show more of the {counted(expected.length, "word")}
            </button>
          </li>
        )}
      </ul>
    </Card>
  );
}

function SmallestEdit({ repair }: { repair: Repair }) {
  return (
    <Card title={repair.smallest ? "The smallest edit that parses" : "An edit that parses"}>
      <Edited repair={repair} />
      <p class="row">
        <button type="button" onClick={() => setWords(repair.words)}>
          Use this sentence
        </button>
        <span class="muted">{counted(repair.changes.length, "change")}</span>
      </p>
    </Card>
  );
}

function Miss({ miss }: { miss: NearMiss }) {
  const lacking = miss.children[miss.lacking]?.symbol;
  return (
    <li>
      <RuleLink rule={miss.rule} />
      <Brackets phrases={miss.children} lacking={miss.lacking} />
      <p class="muted small">
        {miss.undefined && `${lacking} has no rules. `}
        {miss.instead.length > 0 && `Found there instead: ${miss.instead.join(", ")}. `}
        {miss.completes && `With ${lacking} there, the sentence would parse.`}
      </p>
    </li>
  );
}

function Fragments({ why }: { why: Rejection }) {
  const tree = fresh(shownTree.value);
  const [only, second] = why.fragments;
  if (!only) return null;
  const start = summary.value.value?.reading?.start;
  return (
    <Card title="The fewest fragments">
      <p>
        {second || only.tree === undefined
          ? `${counted(why.fragments.length, "piece covers", "pieces cover")} the sentence.`
          : `The whole sentence is ${only.symbol}, but the start symbol is ${start}.`}
      </p>
      {tree && <TreeView drawing={tree.drawing} label="Fragments" />}
    </Card>
  );
}

function Answer({ why }: { why: Rejection }) {
  return (
    <>
      <div class="columns">
        <div class="stack">
          {why.spellings.length > 0 && (
            <Card title="Unknown words">
              {why.spellings.slice(0, PAGE).map((unknown) => (
                <Respellings key={unknown.word} of={unknown} />
              ))}
            </Card>
          )}
          {why.reasons.length > 0 && (
            <Card title="What stood in the way">
              <Reasons reasons={why.reasons} />
            </Card>
          )}
          {!derivesNothing(why) && <Prefix why={why} />}
          {why.repair && <SmallestEdit repair={why.repair} />}
          {why.omitted.map((note) => (
            <p key={note} class="callout">
              {note}
            </p>
          ))}
        </div>
        {why.nearest.length > 0 && (
          <Card title="The rules that came nearest">
            <ul class="findings">
              {why.nearest.map((miss) => (
                <Miss key={`${miss.rule.id} ${miss.lacking}`} miss={miss} />
              ))}
            </ul>
          </Card>
        )}
      </div>
      <Fragments why={why} />
    </>
  );
}

function Constrained() {
  const drop = () => {
    constraints.value = [];
  };
  return (
    <p class="empty-state">
      No tree meets the spans that you require and forbid.{" "}
      <button type="button" class="link" onClick={drop}>
        Drop them all
      </button>
    </p>
  );
}

export default function NoParse() {
  const call = useRejection();
  const why = fresh(call);
  return (
    <WithGrammar promise={PROMISE}>
      {accepted.value && <p class="empty-state">This sentence parses. {PROMISE}</p>}
      {accepted.value === undefined && <p class="empty-state">{PROMISE}</p>}
      {accepted.value === false && constraints.value.length > 0 && <Constrained />}
      <CallStatus of={call} />
      {why && <Answer why={why} />}
    </WithGrammar>
  );
}
