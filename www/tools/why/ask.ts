// The question of the "Why not?" tab, which other tools may put.

import { batch } from "@preact/signals";
import { tab, toolText } from "../../state/workspace.ts";

/** A tree, or a sentence with brackets around some of its words. */
export const askedTree = toolText("why-not");

export function askWhyNot(tree: string): void {
  batch(() => {
    askedTree.value = tree;
    tab.value = "why-not";
  });
}
