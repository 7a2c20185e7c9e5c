// Spans that the user requires or forbids. They belong to one sentence and are not saved.

import { effect, signal } from "@preact/signals";
import type { Constraint } from "../wasm/full/bitgrove.js";
import { openings, sentence } from "./workspace.ts";

export const constraints = signal<Constraint[]>([]);

effect(() => {
  void [sentence.value, openings.value];
  if (constraints.peek().length > 0) constraints.value = [];
});

/** Adds a constraint in place of any other on the same span and label. */
export function constrain(added: Constraint): void {
  const others = constraints.value.filter(
    ({ begin, end, label }) => begin !== added.begin || end !== added.end || label !== added.label,
  );
  constraints.value = [...others, added];
}
