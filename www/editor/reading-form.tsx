// Says what the reader decided, and lets the user overrule each decision.

import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { counted } from "../components/format.ts";
import { views } from "../engine/engine.ts";
import { useCall } from "../engine/use-call.ts";
import { summary, words } from "../state/parse.ts";
import { options, setOptions } from "../state/workspace.ts";
import type { Notation, Overrides, Split } from "../wasm/full/bitgrove.js";

const NOTATIONS: Record<Notation, string> = {
  nltk: "NLTK:  S -> NP 'runs' [0.5]",
  unquoted: "Unquoted words:  S -> NP runs",
  letters: "Textbook letters:  S -> aSb | ε",
  grammophone: "Grammophone:  S -> a S b .",
  yacc: "yacc:  list : list ',' item ;",
  bnf: 'BNF:  <sum> ::= <sum> "+" <digit>',
  ebnf: "EBNF:  np ::= det? adj* noun",
  prolog: "Prolog:  np --> [the], n.",
  trailingWeights: "Weight last:  S -> NP VP ; 0.5",
  bracketedWeights: "Weight in brackets:  S -> NP VP (0.5)",
  weightFirst: "Weight first:  3 S NP runs",
  bitpar: "BitPar, with a lexicon",
  berkeley: "Berkeley, with a lexicon",
};

const SPLITS: Record<Split, string> = {
  spaces: "At spaces only",
  punctuation: "At spaces and punctuation",
  anywhere: "Wherever that gives the grammar’s words",
  characters: "Into characters",
};

const MOST_WORDS_SHOWN = 12;

function overrule(changes: Partial<Overrides>): void {
  const all = Object.entries({ ...options.value.reading, ...changes });
  const kept = all.filter(([, value]) => value !== undefined && value.length > 0);
  setOptions({ reading: kept.length > 0 ? Object.fromEntries(kept) : undefined });
}

function Menu<Key extends "notation" | "split">(props: {
  of: Key;
  label: string;
  choices: Record<string, string>;
}) {
  return (
    <select
      aria-label={props.label}
      value={options.value.reading?.[props.of] ?? ""}
      onChange={(event) => overrule({ [props.of]: event.currentTarget.value })}
    >
      <option value="">Detect</option>
      {Object.entries(props.choices).map(([value, text]) => (
        <option key={value} value={value}>
          {text}
        </option>
      ))}
    </select>
  );
}

function Names({ of, label }: { of: "words" | "categories"; label: string }) {
  return (
    <input
      type="text"
      aria-label={label}
      placeholder={label}
      autocapitalize="off"
      defaultValue={options.value.reading?.[of]?.join(" ") ?? ""}
      onInput={(event) =>
        overrule({ [of]: event.currentTarget.value.split(/\s+/).filter(Boolean) })
      }
    />
  );
}

function Decision(props: {
  subject: string;
  said: ComponentChildren;
  children?: ComponentChildren;
}) {
  return (
    <>
      <dt>{props.subject}</dt>
      <dd>
        <p>{props.said}</p>
        {props.children}
      </dd>
    </>
  );
}

export default function ReadingForm() {
  // The fields keep what is typed into them, so a reset makes new ones.
  const [resets, setResets] = useState(0);
  const reset = () => {
    setOptions({ reading: undefined });
    setResets(resets + 1);
  };
  const read = summary.value.value;
  const vocabulary = useCall("vocabulary", [], views).value;
  const lines = read?.explanation.split("\n").map((line) => line.split(/: (.*)/)) ?? [];
  const said = (subject: string) => lines.find(([head]) => head === subject)?.[1];
  const some = (all: readonly string[] = []) =>
    all.slice(0, MOST_WORDS_SHOWN).join(" · ") + (all.length > MOST_WORDS_SHOWN ? " …" : "");
  return (
    <>
      <dl key={resets} class="decisions">
        <Decision subject="Notation" said={said("notation") ?? "its engine’s own"}>
          <Menu of="notation" label="Notation" choices={NOTATIONS} />
        </Decision>
        <Decision subject="Start symbol" said={said("start")}>
          <input
            type="text"
            aria-label="Start symbol"
            placeholder="Another start symbol"
            list="categories"
            autocapitalize="off"
            defaultValue={options.value.reading?.start ?? ""}
            onInput={(event) => overrule({ start: event.currentTarget.value.trim() })}
          />
          <datalist id="categories">
            {vocabulary?.categories.slice(0, 500).map((name) => (
              <option key={name} value={name} />
            ))}
          </datalist>
        </Decision>
        <Decision
          subject="Words"
          said={`${said("words") ?? ""} (${counted(read?.words ?? 0, "word")}, ${counted(read?.categories ?? 0, "category", "categories")})`}
        >
          <p class="word muted">{some(vocabulary?.words)}</p>
          <Names of="words" label="Names to take as words" />
          <Names of="categories" label="Names to take as categories" />
        </Decision>
        <Decision subject="Weights" said={said("weights")} />
        <Decision subject="Sentences" said={said("sentences")}>
          <p class="word muted">{some(words.value)}</p>
          <Menu of="split" label="Splitting" choices={SPLITS} />
        </Decision>
      </dl>
      <p>
        <button type="button" onClick={reset}>
          Detect everything
        </button>
      </p>
    </>
  );
}
