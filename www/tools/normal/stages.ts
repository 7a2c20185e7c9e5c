import type { Binarisation } from "../../wasm/full/bitgrove.js";

/** In the engine's order. The ids are stored in links. */
export const STAGES = [
  {
    id: "written",
    title: "As written",
    about:
      "In Chomsky normal form a rule has two categories or one word on its right. Five stages lead there, and none changes the probability of any sentence.",
  },
  {
    id: "start",
    title: "Start",
    about:
      "If a rule uses the start symbol, a new one goes above it. That one alone may stay empty.",
  },
  {
    id: "words",
    title: "Words",
    about: "A word with neighbours in its rule gets a category of its own, with probability 1.",
  },
  {
    id: "long",
    title: "Long rules",
    about:
      "A rule of three or more children is split into pairs. Its top keeps the probability, and each helper’s rule has 1.",
  },
  {
    id: "empty",
    title: "Empty rules",
    about:
      "Each rule gets a copy without the child that can be empty, weighted by the chance of that. Then the empty rules go, and the rest are rescaled.",
  },
  {
    id: "chains",
    title: "Chains",
    about:
      "In place of A → B, A takes over the rules of B, with the probabilities along the chain multiplied. Symbols that nothing uses any more are dropped.",
  },
] as const;

export const METHODS: Record<Binarisation, { title: string; about: string }> = {
  left: { title: "Left", about: "((A B) C) D" },
  right: { title: "Right", about: "A (B (C D))" },
  greedy: { title: "Greedy", about: "most frequent pair first" },
};
