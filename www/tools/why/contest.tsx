// A tree that the grammar gives, beside the best: its rank, and the rules on which it lost.

import { useMemo } from "preact/hooks";
import { count, counted, probability } from "../../components/format.ts";
import { TreeView } from "../../components/tree-view.tsx";
import type { DrawnWhyNot, RuleUse, TreeDrawing, TreeStanding } from "../../wasm/full/bitgrove.js";
import type { NodeMarks } from "../tool.ts";
import { Card, fitSideBySide, RuleOrText } from "./parts.tsx";

function headline({ rank, ties, count: total, best, logprob, bestLogprob }: TreeStanding): string {
  if (total === "1") return "The grammar gives this tree, and no other.";
  const tied = ties > 0 ? `, tied with ${counted(ties, "other")}` : "";
  if (!best) return `This is the best of ${counted(total, "tree")}${tied}.`;
  const place = rank === undefined ? "below the first 10,000" : count(String(rank));
  const lead = bestLogprob - logprob;
  const ratio =
    lead < 20 ? Number(Math.exp(lead).toPrecision(3)).toLocaleString("en") : "over 100 million";
  const loss = rank === 1 ? "" : ` The best is ${ratio} times as likely.`;
  return `The grammar gives this tree. It ranks ${place} of ${count(total)}${tied}.${loss}`;
}

function Side(props: { title: string; drawing: TreeDrawing; logprob: number; steps: RuleUse[] }) {
  const { title, drawing, logprob, steps } = props;
  const marks = useMemo<NodeMarks>(
    () => new Map(steps.map(({ node }) => [node, "differs"])),
    [steps],
  );
  const deciding = steps.filter(({ cancels }) => !cancels);
  return (
    <Card title={title}>
      <p class="muted">
        <i>p</i> = {probability(logprob)}
      </p>
      {deciding.length > 0 && (
        <table>
          <thead>
            <tr>
              <th>Rule that only this tree uses</th>
              <th>Over</th>
              <th class="number">p</th>
            </tr>
          </thead>
          <tbody>
            {deciding.map((step) => (
              <tr key={step.node}>
                <td>
                  <RuleOrText rule={step.rule} text={step.text} />
                </td>
                <td class="word">{step.phrase.text}</td>
                <td class="number">{probability(step.logprob)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {steps.length > 0 && deciding.length === 0 && (
        <p>The other tree uses these rules too, over other words.</p>
      )}
      <TreeView drawing={drawing} marks={marks} label={title} linked={false} />
    </Card>
  );
}

export function Contest({
  answer,
  asked,
  best,
  standing,
}: DrawnWhyNot & { standing: TreeStanding }) {
  const title = answer.brackets.length > 0 ? "The best tree with your brackets" : "Your tree";
  return (
    <>
      <p class={best ? "callout" : "callout good"}>{headline(standing)}</p>
      <div class={fitSideBySide([asked, best]) ? "columns" : "stack"}>
        {asked && (
          <Side title={title} drawing={asked} logprob={standing.logprob} steps={standing.own} />
        )}
        {best && (
          <Side
            title="The winner"
            drawing={best}
            logprob={standing.bestLogprob}
            steps={standing.rival}
          />
        )}
      </div>
    </>
  );
}
