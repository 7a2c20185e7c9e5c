// The backpointers: lines from a cell to the cells that it was built from.

import { useMemo } from "preact/hooks";
import { type Camera, Stage } from "../../components/viewport.tsx";
import { fresh } from "../../engine/watch-call.ts";
import { shownTree } from "../../state/parse.ts";
import { focus, type Item, spanOf } from "../../state/selection.ts";
import type { Geometry } from "./geometry.ts";

/** The line between two cells' middles, without the parts that lie within either. */
function line(geometry: Geometry, parent: Item | undefined, child: Item): string {
  const [from, to] = [parent, child].map((item) => {
    const span = spanOf(item);
    return span && span.begin < span.end && span.end <= geometry.words && geometry.box(span);
  });
  if (!from || !to) return "";
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const inside = 0.46 / Math.max(Math.abs(dx) / from.width, Math.abs(dy) / from.height);
  if (!Number.isFinite(inside)) return "";
  const [x, y] = [from.x + from.width / 2 - 1, from.y + from.height / 2 - 1];
  const at = (share: number) => `${Math.round(x + dx * share)} ${Math.round(y + dy * share)}`;
  return `M${at(inside)}L${at(1 - inside)}`;
}

/** In cells taller than this many pixels, the whole tree's lines would strike through names. */
const TALLEST_CELL = 18;

export function Branches({ camera, geometry }: { camera: Camera; geometry: Geometry }) {
  const tree = fresh(shownTree.value);
  const ofTree = useMemo(() => {
    const nodes = tree?.logprob === undefined ? [] : tree.drawing.nodes;
    return nodes.map((node) => line(geometry, nodes[node.parent ?? -1], node)).join("");
  }, [tree, geometry]);
  const target = focus.value;
  const ofFocus = target?.children?.map((child) => line(geometry, target, child)).join("");
  return (
    <Stage camera={camera}>
      {geometry.cellHeight * camera.view.value.k < TALLEST_CELL && (
        <path class="chart-branches" d={ofTree} />
      )}
      {ofFocus && <path class="chart-branches pointed" d={ofFocus} />}
    </Stage>
  );
}
