// What the lab holds while the page is open. Treebanks are too large for the saved workspace.

import { computed, signal } from "@preact/signals";
import type {
  Corpus,
  CorpusFacts,
  Decoding,
  Presets,
  Scored,
  Settings,
} from "../../wasm/full/bitgrove.js";

export interface Treebank {
  name: string;
  corpus: Corpus;
  facts: CorpusFacts;
  isSample: boolean;
}

/** What to train and how to parse. Without settings, the model is Collins's. */
export interface Recipe {
  settings: Settings | undefined;
  decoding: Decoding;
}

export interface Run extends Scored {
  number: number;
  name: string;
  recipe: Recipe;
  treebank: Treebank;
  model: string;
  trainingMs: number;
  scoringMs: number;
}

export interface Curve {
  name: string;
  treebank: Treebank;
  points: { x: number; y: number }[];
}

export const treebank = signal<Treebank | undefined>(undefined);
export const presets = signal<Presets | undefined>(undefined);
export const recipe = signal<Recipe | undefined>(undefined);
export const runs = signal<Run[]>([]);
export const curves = signal<Curve[]>([]);
export const chosenRun = signal<Run | undefined>(undefined);
export const shownRun = computed(() => chosenRun.value ?? runs.value.at(-1));

/** The work in hand, and the share of it that is done where that is known. */
export const work = signal<{ text: string; share?: number } | undefined>(undefined);
/** How the last work ended. */
export const outcome = signal<{ text: string; failed: boolean } | undefined>(undefined);
