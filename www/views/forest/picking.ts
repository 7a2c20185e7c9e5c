// What the user does in the forest: unfolding nodes and picking alternatives.

import { fresh } from "../../engine/watch-call.ts";
import { forest, picks, unfolded } from "../../state/parse.ts";
import type { Focus } from "../../state/selection.ts";
import type { Alternative, ForestWindow, WindowNode } from "../../wasm/full/bitgrove.js";

/** How many more alternatives each unfolding shows. */
const STEP = 3;

/** The node that was last unfolded or picked at, which the next drawing keeps in its place. */
export const touched: { node?: number } = {};

export function isUnfolded(node: WindowNode): boolean {
  return unfolded.value.some(([id]) => id === node.item.node);
}

/** Shows more of a node's alternatives; once all are shown, folds it again. */
export function toggleFold(node: WindowNode): void {
  if (!fresh(forest.value)) return;
  touched.node = node.item.node;
  const others = unfolded.value.filter(([id]) => id !== node.item.node);
  const more: [number, number] = [node.item.node, node.alternatives.length + STEP];
  unfolded.value = node.folded > 0 ? [...others, more] : others;
}

/** Shows the tree that takes this alternative, and otherwise keeps to the tree that is shown. */
export function pick(node: WindowNode, alternative: Alternative): void {
  const nodes = fresh(forest.value)?.nodes;
  if (!nodes || alternative.onTree) return;
  touched.node = node.item.node;
  const kept = nodes.flatMap((each) => each.alternatives.filter((one) => one.onTree));
  const shown = new Set(kept.map(({ choice }) => choice.node));
  const path = [alternative];
  // A node off the tree joins it through the alternatives by which it was reached.
  for (let at: WindowNode | undefined = node; at?.via && !at.onTree; at = nodes[at.via[0]]) {
    const through = nodes[at.via[0]]?.alternatives[at.via[1]];
    if (through) path.push(through);
  }
  // Earlier picks may lie in a part that is now closed.
  picks.value = [
    ...picks.value.filter(({ node }) => !shown.has(node)),
    ...[...kept, ...path].map(({ choice }) => choice),
  ];
}

export function focusOf(window: ForestWindow, node: WindowNode, alternative?: Alternative): Focus {
  const children = alternative?.children.flatMap((place) => window.nodes[place]?.item ?? []);
  return { ...node.item, rule: alternative?.choice.rule, children };
}
