// How other tools put a tree to the "Why not?" question.

import { tab, toolText } from "../../state/workspace.ts";

export const askedTree = toolText("why-not");

export function askWhyNot(tree: string): void {
  askedTree.value = tree;
  tab.value = "why";
}
