// The chart that the student fills in, one cell at a time.

import { useRef, useState } from "preact/hooks";
import { Failed } from "../../components/call-status.tsx";
import type { GridCell } from "../../components/chart-grid.tsx";
import { counted } from "../../components/format.ts";
import { background } from "../../engine/engine.ts";
import { useCall } from "../../engine/use-call.ts";
import type { Span } from "../../state/selection.ts";
import { wordsOf } from "../../views/wording.ts";
import type { Finding, Worksheet } from "../../wasm/full/bitgrove.js";
import { FittedChart } from "../steps/fitted-chart.tsx";
import { Narration } from "../steps/narration.tsx";
import { AnswerForm } from "./answer-form.tsx";
import { type Answer, type Answers, keyText, nameOf, useAnswers } from "./answers.ts";
import { RuleList, type Task } from "./rule-list.tsx";

function Hint({ faults, onShow }: { faults: Finding[]; onShow: () => void }) {
  return (
    <p class="callout warning">
      <Narration text={faults[0]?.hint ?? ""} />{" "}
      {faults.length > 1 && "Then there is more to mend. "}
      <button type="button" class="link" onClick={onShow}>
        Show the answer
      </button>
    </p>
  );
}

function Finished({ worksheet, answers }: { worksheet: Worksheet; answers: Answers }) {
  const { start, accepted, words } = worksheet;
  const shown = Object.values(answers).filter((answer) => answer.shown).length;
  return (
    <p class="callout good">
      <strong>The chart is complete</strong>
      {shown > 0 && `, with ${counted(shown, "answer")} shown`}. {start} is {accepted ? "" : "not "}
      in cell 0–{words.length}, so the sentence is {accepted ? "accepted" : "rejected"}.
    </p>
  );
}

export function Exercise({ worksheet, probabilities }: Task) {
  const { words, cells } = worksheet;
  const [answers, store] = useAnswers(words);
  const [drafts, setDrafts] = useState<Record<string, string>>({});
  const firstOpen = cells.find(({ at }) => !answers[nameOf(at)]) ?? cells[0];
  const [current, setCurrent] = useState<Span>(firstOpen?.at ?? { begin: 0, end: 1 });
  const [remark, setRemark] = useState("");
  const field = useRef<HTMLInputElement>(null);

  // Marks are never stored, so they follow an edit of the grammar.
  const handedIn = cells.map(({ at }) => ({
    at,
    text: answers[nameOf(at)]?.text ?? "",
    probabilities,
  }));
  const marking = useCall("checkCells", [handedIn]);
  const settled = useRef<{ answers: Answers; faults: Finding[][] }>({ answers: {}, faults: [] });
  if (marking.value && !marking.pending) settled.current = { answers, faults: marking.value };
  const faultsOf = (span: Span): Finding[] | undefined => {
    const place = cells.findIndex(({ at }) => nameOf(at) === nameOf(span));
    return settled.current.answers[nameOf(span)] && settled.current.faults[place];
  };
  const isSolved = (span: Span) => faultsOf(span)?.length === 0;

  const name = nameOf(current);
  const key = cells.find(({ at }) => nameOf(at) === name);
  const faults = faultsOf(current) ?? [];
  const solved = cells.filter(({ at }) => isSolved(at)).length;

  function choose(span: Span) {
    setCurrent(span);
    setRemark("");
    // On a touch screen the focus would bring up a keyboard, over the chart.
    if (!matchMedia("(pointer: coarse)").matches) field.current?.focus({ preventScroll: true });
  }

  async function handIn(answer: Answer) {
    store({ ...answers, [name]: answer });
    setDrafts({ ...drafts, [name]: answer.text });
    setRemark("");
    // A failure here also fails the marking, which reports it.
    const asked = [{ at: current, text: answer.text, probabilities }];
    const found = await background.call("checkCells", asked).catch(() => undefined);
    if (found?.[0]?.length !== 0 || !key) return;
    const after = cells.indexOf(key);
    const others = [...cells.slice(after + 1), ...cells.slice(0, after)];
    choose(others.find(({ at }) => !isSolved(at))?.at ?? current);
    const reasons = key.entries.map(({ symbol, reason }) => `${symbol}, by ${reason}`);
    const held = reasons.length > 0 ? `holds ${reasons.join("; and ")}` : "is empty";
    setRemark(answer.shown ? `Cell ${name} ${held}.` : `Cell ${name} is right.`);
  }

  function draw(span: Span): GridCell {
    const [answer, split] = [answers[nameOf(span)], faults[0]?.split];
    const mark = faultsOf(span) && (isSolved(span) ? "correct" : "wrong");
    const content = answer && (
      <span class={`entry answer ${answer.shown ? "shown" : ""}`}>
        {answer.text.trim() || "∅"}
        <span class="visually-hidden">, {answer.shown && mark === "correct" ? "shown" : mark}</span>
      </span>
    );
    if (nameOf(span) === name) return { content, state: "current" };
    if (span.begin === current.begin && span.end === split) return { content, state: "left" };
    if (span.end === current.end && span.begin === split) return { content, state: "right" };
    return { content, state: mark ?? "waiting" };
  }

  return (
    <div class="exercise">
      <div class="exercise-chart card">
        <FittedChart
          words={words}
          cell={draw}
          label="Your chart. Choose a cell to fill it in."
          onPick={choose}
        />
        <p class="exercise-progress row small">
          <progress aria-label="Cells done" max={cells.length} value={solved} />
          <span>{`${solved} of ${counted(cells.length, "cell")}`}</span>
          <button
            type="button"
            class="link"
            onClick={() => {
              store({});
              setDrafts({});
              choose({ begin: 0, end: 1 });
            }}
          >
            Start again
          </button>
        </p>
      </div>
      <div class="exercise-side card stack">
        <h2>
          Cell {name} <bdi class="word">{wordsOf(words, current)}</bdi>
        </h2>
        <AnswerForm
          field={field}
          cell={name}
          text={drafts[name] ?? answers[name]?.text ?? ""}
          symbols={worksheet.symbols}
          probabilities={probabilities}
          onEdit={(text) => setDrafts({ ...drafts, [name]: text })}
          onCheck={(text) => void handIn({ text })}
        />
        <div role="status" aria-label="Feedback">
          {marking.error && <Failed error={marking.error} />}
          {faults.length > 0 && key && (
            <Hint
              faults={faults}
              onShow={() => void handIn({ text: keyText(key, probabilities), shown: true })}
            />
          )}
          {solved === cells.length && <Finished worksheet={worksheet} answers={answers} />}
          <p class="muted">
            <Narration text={remark} />
          </p>
        </div>
        <RuleList worksheet={worksheet} probabilities={probabilities} hinted={faults[0]?.rule} />
      </div>
    </div>
  );
}
