// The best tree, with an arrow from each gap to its filler.

import { ZoomableTree } from "../../components/tree-view.tsx";
import { views } from "../../engine/engine.ts";
import { useCall } from "../../engine/use-call.ts";
import { words } from "../../state/parse.ts";
import type { TreeDrawing } from "../../wasm/full/bitgrove.js";
import type { NodeMarks } from "../tool.ts";

interface Props {
  drawing: TreeDrawing;
  rank: number;
  marks: NodeMarks;
}

export default function GapTree({ drawing, rank, marks }: Props) {
  const { value, pending } = useCall("filledGaps", [rank], views);
  const gaps = pending ? [] : (value ?? []);
  const links = gaps.map(({ gap, filler }) => ({ from: gap, to: filler }));
  return (
    <>
      <ZoomableTree drawing={drawing} label="Best tree" marks={marks} links={links} />
      {links.map(({ from, to }) => {
        const [gap, filler] = [drawing.nodes[from], drawing.nodes[to]];
        return (
          gap &&
          filler && (
            <p key={from} class="visually-hidden">
              The gap {gap.label} at position {gap.begin} is filled by “
              {words.value.slice(filler.begin, filler.end).join(" ")}”.
            </p>
          )
        );
      })}
    </>
  );
}
