// The examples of plain context-free grammars. Other engines bring theirs in www/tools.

import type { Example } from "../tools/tool.ts";
import attachment from "./attachment.pcfg?raw";

function text(load: () => Promise<{ default: string }>): Example["load"] {
  return async () => ({ grammar: (await load()).default });
}

/** What a first visit opens. Its text is in the first load, to save a round trip. */
export const firstExample: Example = {
  id: "attachment",
  title: "PP attachment",
  group: "Ambiguity",
  note: "Who has the telescope? Two trees share all but one choice.",
  sentences: [
    "she saw the man with a telescope",
    "she saw the man on the hill with a telescope",
    "the dog followed the man",
    "she saw the man with",
  ],
  load: async () => ({ grammar: attachment }),
};

export const examples: Example[] = [
  firstExample,
  {
    id: "textbook",
    title: "Time flies",
    group: "Ambiguity",
    note: "Words of several categories, in Chomsky normal form: is “flies” or “like” the verb?",
    sentences: ["time flies like an arrow", "fruit flies like a banana", "flies like fruit"],
    load: text(() => import("./textbook.pcfg?raw")),
  },
  {
    id: "garden-path",
    title: "Garden path",
    group: "Ambiguity",
    note: "The chart finds an S over the first six words, but no parse of the whole uses it.",
    sentences: [
      "the horse raced past the barn fell",
      "the horse raced past the barn",
      "the old man the boats",
    ],
    load: text(() => import("./garden-path.pcfg?raw")),
  },
  {
    id: "catalan",
    title: "Catalan growth",
    group: "Ambiguity",
    note: "Add a noun: the trees go 1, 2, 5, 14, 42, 132, while the forest grows gently.",
    sentences: [
      "kitchen towel rack factory",
      "kitchen towel rack",
      "kitchen towel rack factory safety report review board",
    ],
    load: text(() => import("./catalan.cfg?raw")),
  },
  {
    id: "arithmetic",
    title: "Arithmetic",
    group: "Formal languages",
    note: "Precedence is built into the rules, so every expression has exactly one tree.",
    sentences: ["1 + 2 * 3", "( 1 + 2 ) * 3", "8 - 4 - 2", "2 ^ 3 ^ x"],
    load: text(() => import("./arithmetic.cfg?raw")),
  },
  {
    id: "anbn",
    title: "aⁿbⁿ",
    group: "Formal languages",
    note: "The S cells stack up the middle of the chart, one for each matched pair.",
    sentences: ["a a a b b b", "a b", "a a a b b"],
    load: text(() => import("./anbn.cfg?raw")),
  },
  {
    id: "empty-rules",
    title: "Empty rules",
    group: "Formal languages",
    note: "Silent determiners and gaps cover no words, yet keep their nodes and probabilities.",
    sentences: [
      "mice cats chase sleep",
      "the small grey mice that owls fear sleep",
      "cats chase mice",
    ],
    load: text(() => import("./empty-rules.pcfg?raw")),
  },
  {
    id: "cycle",
    title: "A cycle",
    group: "Formal languages",
    note: "A finite forest holds infinitely many trees. Step to the next best to go round once more.",
    sentences: ["birds sing", "the bells ring"],
    load: text(() => import("./cycle.pcfg?raw")),
  },
  {
    id: "english",
    title: "Broad English",
    group: "Languages",
    note: "With some 400 rules, plain sentences have many trees, and probabilities pick one.",
    sentences: [
      "the students read a book about grammar in the library",
      "I saw her duck",
      "flying planes can be dangerous",
      "old men and women ate pizza with a fork",
      "which book did the teacher write ?",
      "she said that the dog that chased the cat has been sleeping in the garden .",
    ],
    load: text(() => import("./english.pcfg?raw")),
  },
  {
    id: "spanish",
    title: "Spanish",
    group: "Languages",
    note: "“The girl saw a small bird in the tree.” Drop “la niña” and it is still a sentence.",
    sentences: [
      "la niña vio un pájaro pequeño en el árbol",
      "cantó una canción alegre",
      "María cantó",
    ],
    load: text(() => import("./spanish.pcfg?raw")),
  },
  {
    id: "japanese",
    title: "Japanese",
    group: "Languages",
    note: "“The black-eyed cat ate a fish”, or is the cat black? Heads come last here.",
    sentences: ["黒い 目 の 猫 が 魚 を 食べた", "子供 が 魚 を 食べた 猫 を 見た", "猫 が 寝た"],
    load: text(() => import("./japanese.pcfg?raw")),
  },
];
