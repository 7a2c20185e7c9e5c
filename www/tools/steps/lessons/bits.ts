import type { Lesson } from "../../lessons/lesson.ts";
import { LAST_STEP } from "../last-step.ts";

export default {
  title: "Why bits are fast",
  summary: "Schmid’s trick: one AND tries every split, and one OR applies every chain rule.",
  order: 5,
  load: async () => ({
    name: "Why bits are fast",
    grammar: (await import("./compounds.cfg?raw")).default,
    sentence: "the garden party plans change",
    tab: "steps",
    step: 75,
  }),
  pages: [
    {
      text: "Textbook CKY spends nearly all its time here. For each split and each rule it asks: does a `B` end at this gap, and does a `C` begin at it? Each answer is a single bit.",
    },
    {
      text: "So keep those bits side by side, one for each gap. The upper row has a 1 where an `NP` from gap 0 ends, the lower where a `VP` to gap 5 begins. One AND of two 64-bit words tries every split at once.",
      task: "The AND leaves two bits. Read off the two places where the subject can end.",
      show: { step: 50, tools: { "steps.mode": "bits" } },
    },
    {
      text: "A cell is a row of bits too, one for each category. By the chain rules every `N` is a `Nom` and an `NP`. That set is worked out once, as the chain vector of `N`, and one OR puts it all in.",
      task: "Step forward three times to see two chain vectors land in one cell.",
      show: { step: 2 },
    },
    {
      text: "The counters compare the two methods on the same input. Five words have few splits, so the saving is small.",
      show: { step: LAST_STEP },
    },
    {
      text: "With 41 words, a cell has up to 40 splits, and each rule still costs one AND. The longer the sentence, the more is saved, up to 64 splits in an operation.",
      task: "Drag the slider back, and watch the words fill with bits.",
      show: { sentence: `the${" garden party plans change".repeat(10)}`, step: 4838 },
    },
  ],
} satisfies Lesson;
