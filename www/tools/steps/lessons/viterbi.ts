import type { Lesson } from "../../lessons/lesson.ts";

export default {
  title: "Viterbi",
  summary: "Finding the most probable tree without listing the others.",
  order: 3,
  load: async () => ({
    name: "Viterbi",
    grammar: (await import("../../../examples/attachment.pcfg?raw")).default,
    sentence: "she saw the man with a telescope",
    tab: "steps",
    step: 7,
    tools: { "steps.mode": "viterbi" },
  }),
  pages: [
    {
      text: "Each rule has a probability, and a tree’s is the product of its rules’. Each entry of the chart now carries a score: the probability of its best tree. For a word, that is just its rule’s.",
    },
    {
      text: "To score a longer phrase, multiply three numbers: the rule’s probability and the scores of its two children.",
      task: "Work out the score of “a telescope”, then choose cell 5–7 and step on to check it.",
      show: { step: 14 },
    },
    {
      text: "Where a phrase can be built in two ways, only the maximum is kept, with a backpointer to its rule and split. The loser can never be part of a best tree: swapping the winner in would improve it.",
      task: "In the grammar, change the two `VP` rules to 0.9 and 0.1. Which way wins now?",
      show: { step: 83 },
    },
    {
      text: "The last cell has the best tree’s probability, but not the tree. The backtrace starts there and follows each entry’s rule and split downwards.",
      task: "Press Play, and watch the tree grow.",
      show: { step: 3, tools: { "steps.mode": "backtrace" } },
    },
    {
      text: "Try it by hand. After each symbol write its score, as in `NP 0.2`. Two or three digits are enough.",
      task: "Fill in the chart.",
      show: {
        sentence: "she followed a dog",
        tab: "practice",
        tools: { "practice.probabilities": "asked" },
      },
    },
  ],
} satisfies Lesson;
