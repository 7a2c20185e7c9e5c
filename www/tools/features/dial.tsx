// The dial: which categories are built only where they are predicted.

import { computed } from "@preact/signals";
import { useId } from "preact/hooks";
import { options, setOptions } from "../../state/workspace.ts";
import type { Dial } from "../../wasm/full/bitgrove.js";
import "./features.css";

export const dial = computed<Dial>(() => options.value.dependent ?? "gaps");

/** The categories of a setting that names its own. */
export const namedCategories = computed(() =>
  typeof dial.value === "string" ? undefined : dial.value.only,
);

export function setDial(dependent: Dial): void {
  setOptions({ dependent });
}

const SETTINGS = [
  { value: "none", title: "None", hint: "Pure bottom-up: every phrase is built" },
  { value: "gaps", title: "Gaps", hint: "A phrase with a gap is built only where it is predicted" },
  { value: "all", title: "All", hint: "Fully predictive: no phrase is built unless predicted" },
] as const;

export function DialPicker() {
  const group = useId();
  const named = namedCategories.value;
  return (
    <div class="row dial" role="radiogroup" aria-label="Context-dependent categories">
      <span class="muted">Context-dependent</span>
      {SETTINGS.map(({ value, title, hint }) => (
        <label key={value} title={hint}>
          <input
            type="radio"
            name={group}
            checked={dial.value === value}
            onChange={() => setDial(value)}
          />
          {title}
        </label>
      ))}
      {named && (
        <label title={named.join(", ")}>
          <input type="radio" name={group} checked />
          {named.length} chosen
        </label>
      )}
    </div>
  );
}
