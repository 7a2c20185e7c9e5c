// The tab that lists what a grammar generates.

import { batch } from "@preact/signals";
import { useState } from "preact/hooks";
import { CallStatus } from "../../components/call-status.tsx";
import { views } from "../../engine/engine.ts";
import { type Call, useCall } from "../../engine/use-call.ts";
import { notify } from "../../state/notices.ts";
import { summary } from "../../state/parse.ts";
import { options, setOptions, toolText } from "../../state/workspace.ts";
import type { Generated } from "../../wasm/full/bitgrove.js";
import { Card, parseIn, SentenceButton, useRested, WithGrammar } from "./parts.tsx";

const PROMISE = "Its shortest sentences, and random ones, appear here.";
const PAGE = 12;
const MOST_SUGGESTED = 500;

/** The category to start from. Empty for the start symbol. */
const symbol = toolText("generate.symbol");
const seed = toolText("generate.seed", "1");

/** A phrase of another category parses only once that is the start symbol. */
function parse(words: string[], from: string): void {
  const before = options.peek().reading;
  batch(() => {
    parseIn(words.join(" "));
    if (from === "" || from === summary.peek().value?.reading?.start) return;
    setOptions({ reading: { ...before, start: from } });
    notify(`The start symbol is now ${from}.`, {
      key: "start",
      action: { label: "Undo", run: () => setOptions({ reading: before }) },
    });
  });
}

function Sentences({ call, from }: { call: Call<Generated>; from: string }) {
  const { sentences = [], note } = call.value ?? {};
  return (
    <>
      <CallStatus of={call} />
      <ul class="sentences" aria-busy={call.pending}>
        {sentences.map((words, at) => (
          <li key={at}>
            <SentenceButton words={words} onClick={() => parse(words, from)} />
          </li>
        ))}
      </ul>
      {note && <p class="muted">{note}</p>}
    </>
  );
}

function Shortest({ from, ready }: { from: string; ready: boolean }) {
  const [most, setMost] = useState(PAGE);
  const call = useCall("shortestSentences", ready ? [from, most] : undefined);
  return (
    <Card title="Shortest sentences">
      <Sentences call={call} from={from} />
      {call.value && !call.value.note && most < 1000 && (
        <button type="button" class="link" onClick={() => setMost(3 * most)}>
          Show more
        </button>
      )}
    </Card>
  );
}

function Whole(props: {
  label: string;
  value: number;
  most: number;
  set: (value: number) => void;
}) {
  return (
    <label class="toggle">
      {props.label}
      <input
        type="number"
        min={0}
        max={props.most}
        value={props.value}
        onInput={({ currentTarget: field }) =>
          field.value !== "" && field.validity.valid && props.set(field.valueAsNumber)
        }
      />
    </label>
  );
}

function Random({ from, ready }: { from: string; ready: boolean }) {
  const [shortest, setShortest] = useState(0);
  const [longest, setLongest] = useState(15);
  const drawn = Number(seed.value) >>> 0;
  const setSeed = (value: number) => {
    seed.value = String(value);
  };
  const sampling = { symbol: from || undefined, seed: drawn, count: PAGE, shortest, longest };
  const call = useCall("randomSentences", ready ? [sampling] : undefined);
  return (
    <Card title="Random sentences">
      <p class="row numbers">
        <Whole label="Words from" value={shortest} most={1000} set={setShortest} />
        <Whole label="to" value={longest} most={1000} set={setLongest} />
        <Whole label="Seed" value={drawn} most={2 ** 32 - 1} set={setSeed} />
        <button type="button" onClick={() => setSeed(drawn + 1)}>
          Draw again
        </button>
      </p>
      <Sentences call={call} from={from} />
    </Card>
  );
}

export default function Generate() {
  const from = symbol.value.trim();
  const ready = useRested(from);
  const categories = useCall("vocabulary", [], views).value?.categories ?? [];
  const suggested = categories.filter((name) => name.toLowerCase().includes(from.toLowerCase()));
  return (
    <WithGrammar promise={PROMISE}>
      <p class="row">
        <label class="toggle">
          From the symbol
          <input
            type="text"
            list="generating-symbols"
            autocapitalize="off"
            placeholder={summary.value.value?.reading?.start}
            value={symbol.value}
            onInput={(event) => {
              symbol.value = event.currentTarget.value;
            }}
          />
        </label>
        <datalist id="generating-symbols">
          {suggested.slice(0, MOST_SUGGESTED).map((name) => (
            <option key={name} value={name} />
          ))}
        </datalist>
        <span class="muted">Click a sentence to parse it.</span>
      </p>
      <div class="columns">
        <Shortest from={from} ready={ready} />
        <Random from={from} ready={ready} />
      </div>
    </WithGrammar>
  );
}
