// What the debugger's answers are made of: rules, phrases and sentences that lead somewhere.

import { batch } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useEffect, useState } from "preact/hooks";
import { Message } from "../../editor/message.tsx";
import { summary } from "../../state/parse.ts";
import { hover, pointsAt, revealed } from "../../state/selection.ts";
import { EXPLORE_TAB, grammar, sentence, tab } from "../../state/workspace.ts";
import type { CitedRule, Phrase, Reason, TreeDrawing } from "../../wasm/full/bitgrove.js";
import "./why.css";

/** Questions wait this long for a pause in typing. */
const PAUSE_MS = 150;

/** A tree of more pixels than this cannot shrink into half of a laptop's screen. */
const HALF_WIDTH = 700;

export function fitSideBySide(drawings: (TreeDrawing | undefined)[]): boolean {
  return drawings.every((drawing) => (drawing?.width ?? 0) <= HALF_WIDTH);
}

/** Whether `value` has stayed the same for a moment. */
export function useRested(value: unknown): boolean {
  const [rested, rest] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => rest(() => value), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [value]);
  return rested === value;
}

export function Card({ title, children }: { title: string; children: ComponentChildren }) {
  return (
    <section class="card stack answer" aria-label={title}>
      <h3>{title}</h3>
      {children}
    </section>
  );
}

/** Shows its children only for a grammar that can be used. */
export function WithGrammar(props: { promise: string; children: ComponentChildren }) {
  if (grammar.value.trim() === "") {
    return <p class="empty-state">Write or open a grammar. {props.promise}</p>;
  }
  const fault = summary.value.value?.error;
  if (!fault) return <>{props.children}</>;
  return (
    <p class="empty-state">
      Mend the grammar’s error on line {fault.line} first. {props.promise}
    </p>
  );
}

/** A rule that lights up in the editor, and takes the cursor there. */
export function RuleLink({ rule, text = rule.text }: { rule: CitedRule; text?: string }) {
  const reveal = () => {
    hover.value = undefined;
    revealed.value = { text: rule.file, line: rule.line };
  };
  return (
    <span class="cited">
      <span class="rule">{text}</span>{" "}
      <button type="button" class="link small" {...pointsAt({ rule: rule.id })} onClick={reveal}>
        {rule.file === "lexicon" ? "lexicon line" : "line"} {rule.line}
      </button>
    </span>
  );
}

export function RuleOrText({ rule, text }: { rule: CitedRule | undefined; text: string }) {
  return rule ? <RuleLink rule={rule} text={text} /> : <span class="rule">{text}</span>;
}

export function isWord({ symbol }: Phrase): boolean {
  return /^(['"]).+\1$/u.test(symbol);
}

/** Words over a bracket, with their category beneath. */
export function Bracket({ phrase, lacking = false }: { phrase: Phrase; lacking?: boolean }) {
  const label = isWord(phrase) && !lacking ? "" : phrase.symbol;
  return (
    <span class={lacking ? "bracket lacking" : "bracket"}>
      <span class="word">{phrase.text || (lacking ? "…" : "ε")}</span>{" "}
      <span class="symbol">{lacking ? `no ${label}` : label}</span>{" "}
    </span>
  );
}

export function Brackets({ phrases, lacking }: { phrases: Phrase[]; lacking?: number }) {
  return (
    <p class="brackets" dir="auto">
      {phrases.map((phrase, at) => (
        <Bracket key={at} phrase={phrase} lacking={at === lacking} />
      ))}
    </p>
  );
}

/** The feature clashes or failed constraints that an engine met. */
export function Reasons({ reasons }: { reasons: Reason[] }) {
  return (
    <ul class="findings">
      {reasons.map(({ message, rule }, at) => (
        <li key={at}>
          <Message text={message} /> {rule && <RuleLink rule={rule} text="" />}
        </li>
      ))}
    </ul>
  );
}

/** Makes this the page's sentence, and opens a tab on it. */
export function parseIn(words: string, tabId = EXPLORE_TAB): void {
  batch(() => {
    sentence.value = words;
    tab.value = tabId;
  });
}

export function SentenceButton({ words, onClick }: { words: string[]; onClick: () => void }) {
  return (
    <button type="button" class="quiet sentence" onClick={onClick}>
      <span class="word" dir="auto">
        {words.join(" ") || "ε"}
      </span>
    </button>
  );
}
