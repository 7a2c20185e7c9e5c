// Everything that the user made or chose: what is saved, and what a link carries.

import { batch, computed, type Signal, signal } from "@preact/signals";
import type { Options, Overrides } from "../wasm/full/bitgrove.js";
import { notify } from "./notices.ts";

export type ChartLayout = "pyramid" | "matrix" | "rows";

/** The parser's options, and how to read the text where the guess is wrong. */
export type Settings = Partial<Options> & { reading?: Partial<Overrides> };

export interface Workspace {
  /** The example's title or the file's name. */
  name: string;
  grammar: string;
  lexicon: string;
  sentence: string;
  options: Settings;
  tab: string;
  step: number;
  layout: ChartLayout;
  /** Text that tools keep, such as a test list, by key. */
  tools: Record<string, string>;
}

export const EXPLORE_TAB = "explore";

export const name = signal("");
export const grammar = signal("");
export const lexicon = signal("");
export const sentence = signal("");
export const options = signal<Settings>({});
export const tab = signal(EXPLORE_TAB);
export const step = signal(0);
export const layout = signal<ChartLayout>("pyramid");
/** Counts the times that other work replaced what was open. */
export const openings = signal(0);
const tools = signal<Record<string, string>>({});

export const workspace = computed<Workspace>(() => ({
  name: name.value,
  grammar: grammar.value,
  lexicon: lexicon.value,
  sentence: sentence.value,
  options: options.value,
  tab: tab.value,
  step: step.value,
  layout: layout.value,
  tools: tools.value,
}));

/** Changes some options and keeps the rest; `undefined` restores an option's default. */
export function setOptions(changes: Settings): void {
  const merged = Object.entries({ ...options.value, ...changes });
  options.value = Object.fromEntries(merged.filter(([, value]) => value !== undefined));
}

/** A tool's own text, saved and shared with the workspace. Read and assign `.value`. */
export function toolText(key: string, initial = ""): Pick<Signal<string>, "value"> {
  const text = computed(() => tools.value[key] ?? initial);
  return {
    get value() {
      return text.value;
    },
    set value(next: string) {
      tools.value = { ...tools.peek(), [key]: next };
    },
  };
}

/** Replaces the work. Texts and options that `next` omits are cleared; the tab and layout stay. */
export function openWorkspace(next: Partial<Workspace>, { undoable = true } = {}): void {
  const before = workspace.peek();
  batch(() => {
    openings.value += 1;
    name.value = next.name ?? "";
    grammar.value = next.grammar ?? "";
    lexicon.value = next.lexicon ?? "";
    sentence.value = next.sentence ?? "";
    options.value = next.options ?? {};
    tab.value = next.tab ?? before.tab;
    step.value = next.step ?? 0;
    layout.value = next.layout ?? before.layout;
    tools.value = next.tools ?? {};
  });
  if (!undoable) return;
  notify(`Opened ${next.name || "a grammar"}.`, {
    key: "opened",
    action: { label: "Undo", run: () => openWorkspace(before) },
  });
}
