// Gathers what the areas add to the page.

import { examples as plainExamples } from "../examples/index.ts";
import { engineName } from "../state/parse.ts";
import type { Example, Tool } from "./tool.ts";

export const tools = Object.values(
  import.meta.glob<Tool>("./*/tool.ts", { eager: true, import: "default" }),
);

export const examples: Example[] = [
  ...plainExamples,
  ...tools.flatMap((tool) => tool.examples ?? []),
];

/** The parts of one kind that are offered for the current grammar's engine. */
export function offered<Part extends { engines?: string[] }>(
  partOf: (tool: Tool) => Part | Part[] | undefined,
): Part[] {
  const parts = tools.flatMap((tool) => partOf(tool) ?? []) as Part[];
  return parts.filter(({ engines }) => !engines || engines.includes(engineName.value));
}
