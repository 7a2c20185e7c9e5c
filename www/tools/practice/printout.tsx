// The exercise on paper: a blank worksheet and its key, a page each.

import { render } from "preact";
import { ChartGrid, type GridCell } from "../../components/chart-grid.tsx";
import { probability } from "../../components/format.ts";
import { rightToLeft } from "../../state/parse.ts";
import type { Span } from "../../state/selection.ts";
import { nameOf } from "./answers.ts";
import { RuleList, type Task } from "./rule-list.tsx";
import "./printout.css";

export type Sheet = "worksheet" | "key";

const SMALLEST_POINTS = 3;

function Page({ sheet, worksheet, probabilities }: Task & { sheet: Sheet }) {
  const { words, cells, start, accepted } = worksheet;
  const cell = (span: Span): GridCell => {
    const entries = cells.find(({ at }) => nameOf(at) === nameOf(span))?.entries ?? [];
    const answer = entries.map(({ symbol, logprob }) => (
      <span key={symbol}>
        <bdi class="symbol">{symbol}</bdi>{" "}
        {probabilities && <span class="number small">{probability(logprob)}</span>}
      </span>
    ));
    return { content: sheet === "key" && answer };
  };
  return (
    <section class="sheet" style={{ "--words": words.length }}>
      <header>
        <h2>{sheet === "key" ? "CKY: answer key" : "CKY: worksheet"}</h2>
        {sheet === "worksheet" && <span class="blank">Name</span>}
      </header>
      <p>
        Fill in the chart for “<bdi class="word">{words.join(" ")}</bdi>”. In each cell write every
        category that covers its words
        {probabilities && ", with the probability of its best analysis"}. The start symbol is{" "}
        <bdi class="symbol">{start}</bdi>.
      </p>
      <RuleList worksheet={worksheet} probabilities={probabilities} />
      <ChartGrid words={words} cell={cell} label="Chart" rightToLeft={rightToLeft.value} />
      <p>
        Is the sentence accepted?{" "}
        {sheet === "key" ? <strong>{accepted ? "Yes." : "No."}</strong> : <span class="blank" />}
      </p>
    </section>
  );
}

/** Makes the type smaller until the sheet holds its content. */
function shrinkToFit(sheet: HTMLElement): void {
  for (let points = 11; points >= SMALLEST_POINTS; points -= 0.5) {
    sheet.style.fontSize = `${points}pt`;
    if (sheet.scrollHeight <= sheet.clientHeight) return;
  }
}

/** Puts the sheets in the page's place while it is printed. Returns a function that stops this. */
export function whenPrinting(task: Task, sheets: () => Sheet[], done: () => void): () => void {
  const paper = Object.assign(document.createElement("div"), { className: "printout" });
  const listening = new AbortController();
  const lay = () => {
    document.body.append(paper);
    render(
      sheets().map((sheet) => <Page key={sheet} sheet={sheet} {...task} />),
      paper,
    );
    paper.querySelectorAll<HTMLElement>(".sheet").forEach(shrinkToFit);
  };
  const clear = () => {
    render(null, paper);
    paper.remove();
    done();
  };
  addEventListener("beforeprint", lay, { signal: listening.signal });
  addEventListener("afterprint", clear, { signal: listening.signal });
  return () => {
    listening.abort();
    clear();
  };
}
