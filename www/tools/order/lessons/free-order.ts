import type { Lesson } from "../../lessons/lesson.ts";

export default {
  title: "Free word order",
  summary: "Phrases with gaps, coverage as a bit vector, and masks that say where not to look.",
  order: 12,
  load: async () => ({
    name: "A split phrase in Sanskrit",
    grammar: (await import("../sanskrit.idlp?raw")).default,
    sentence: "ruciram nalas nagaram agacchat caiva nalas avadat",
    tab: "explore",
  }),
  pages: [
    {
      text: "Word by word this says “shining Nala city went and-then Nala spoke”. It is the city that shines, but Nala stands between the two words. The `acc` phrase has a gap, and the tree’s branches cross.",
      task: "Find the crossing in the tree. Then swap “nalas” and “nagaram”.",
      select: { begin: 0, end: 3, symbol: "acc", words: [0, 2] },
    },
    {
      text: "A beginning and an end cannot describe such a phrase, so each edge has one bit for each word. Read as a binary number, with the first word lowest, the split `acc` is `0000101`. Two edges can join only if their AND is zero.",
      task: "Find that row in the chart, and the `s` that it is part of.",
      select: { begin: 0, end: 3, symbol: "acc", words: [0, 2] },
    },
    {
      text: "Free order is not any order. In `s -> verb nom ; { 2 < 1 }` the second daughter must come before the first, so the verb is last. The list only says what to look for first.",
      task: "Read which constraint fails, then mend the sentence.",
      show: { sentence: "agacchat nalas", tab: "why" },
    },
    {
      text: "Once “caiva” is found, `2 << 1` says a lot about the first clause. It may use no word from “caiva” on: that is the negative mask. It must use the word just before: that is the positive mask.",
      task: "Step forward, and watch the two masks grow.",
      show: {
        sentence: "ruciram nalas nagaram agacchat caiva nalas avadat",
        tab: "masks",
        step: 0,
      },
    },
    {
      text: "With the masks, one AND rules out a phrase in the wrong place, and a rule without room is never predicted. Without them the parser finds the same tree, but it also builds clauses that borrow words from each other.",
      task: "Note the number of edges under the chart, then turn the masks on.",
      show: { tab: "explore", options: { masks: false } },
    },
    {
      text: "Freedom has a price. Any set of these adjectives makes an `acc` with “nagaram”, so each new one doubles those edges. Isolation, as in `[2]`, keeps that cost inside one clause.",
      task: "Add another “ruciram”, and compare the numbers of edges and of trees.",
      show: {
        sentence: "ruciram ruciram ruciram nalas nagaram agacchat",
        options: { masks: true },
      },
    },
  ],
} satisfies Lesson;
