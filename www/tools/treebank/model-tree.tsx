// The Best tree view of a learnt PCFG, with its two choices.

import { ZoomableTree } from "../../components/tree-view.tsx";
import { showProbabilities } from "../../state/parse.ts";
import { options, setOptions } from "../../state/workspace.ts";
import type { TreeDrawing } from "../../wasm/full/bitgrove.js";
import type { NodeMarks } from "../tool.ts";
import "./lab.css";

export default function ModelTree({ drawing, marks }: { drawing: TreeDrawing; marks: NodeMarks }) {
  const { annotated = false, decoding } = options.value;
  return (
    <>
      <div class="row small model-choices">
        <label>
          <input
            type="checkbox"
            checked={annotated}
            onChange={() => setOptions({ annotated: annotated ? undefined : true })}
          />{" "}
          Annotated labels
        </label>
        <label title="The first tree has the most expected correct brackets, and need not be the most probable">
          <input
            type="checkbox"
            checked={decoding === "brackets"}
            onChange={() =>
              setOptions({ decoding: decoding === "brackets" ? undefined : "brackets" })
            }
          />{" "}
          Best brackets first
        </label>
      </div>
      <ZoomableTree
        drawing={drawing}
        marks={marks}
        label="Parse tree"
        probabilities={showProbabilities.value}
      />
    </>
  );
}
