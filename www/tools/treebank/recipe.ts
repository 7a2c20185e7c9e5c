// The names of models and of their switches.

import type { Presets, Settings } from "../../wasm/full/bitgrove.js";
import type { Recipe } from "./state.ts";

export const PRESETS = ["plain", "parent", "tuned"] as const;

export const SWITCHES = [
  {
    key: "vpSplit",
    title: "VP split",
    about: "by the form of the verb; clauses by what opens them",
  },
  { key: "npSplit", title: "NP split", about: "by the head’s tag; base, possessive and adverbial" },
  {
    key: "tagSplits",
    title: "Tag splits",
    about: "by their surroundings, and for some function words",
  },
  { key: "unaryMarks", title: "Unary marks", about: "on phrases with one child" },
  { key: "smoothRules", title: "Smoothed rules", about: "rare contexts borrow from common ones" },
] as const;

function differences(settings: Settings, base: Settings): string[] {
  const changed = SWITCHES.filter(({ key }) => settings[key] !== base[key]);
  const horizontal =
    settings.horizontal === undefined ? "whole rules" : `horizontal ${settings.horizontal}`;
  return [
    ...(settings.vertical === base.vertical ? [] : [`+ vertical ${settings.vertical}`]),
    ...(settings.horizontal === base.horizontal ? [] : [`+ ${horizontal}`]),
    ...changed.map(
      ({ key, title }) =>
        `${settings[key] ? "+" : "−"} ${title.replace(/^.[a-z]/, (start) => start.toLowerCase())}`,
    ),
  ];
}

/** The nearest named model, and how these settings differ from it: "parent + VP split". */
export function modelName(settings: Settings | undefined, presets: Presets): string {
  if (!settings) return "collins";
  const names = PRESETS.map((preset) => [preset, ...differences(settings, presets[preset])]);
  return names.reduce((best, next) => (next.length < best.length ? next : best)).join(" ");
}

export function recipeName({ settings, decoding }: Recipe, presets: Presets): string {
  return (
    modelName(settings, presets) + (settings && decoding === "brackets" ? ", best brackets" : "")
  );
}
