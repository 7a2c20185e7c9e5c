import type { Lesson } from "../../lessons/lesson.ts";

export default {
  title: "Recognition",
  summary: "How CKY decides whether a sentence is in the language, from the short phrases up.",
  order: 1,
  load: async () => ({
    name: "Recognition",
    grammar: (await import("../../../examples/attachment.pcfg?raw")).default,
    sentence: "she saw the man",
    tab: "steps",
  }),
  pages: [
    {
      text: "Does the grammar allow this sentence? CKY asks a smaller question first: what can each stretch of words be? The chart has a cell for each stretch, named by the gaps at its two ends.",
      task: "Find the cell for “saw the”. The gaps count from 0.",
    },
    {
      text: "Single words come first. A rule such as `NP → 'she'` puts its left side into the word’s cell.",
      task: "Press → three times to do the other words.",
      show: { step: 1 },
    },
    {
      text: "A longer stretch is split in two. Both parts are shorter, so their cells are done: if they hold the two children of a rule, its left side goes in. Here `Det` and `N` make an `NP`.",
      task: "Step on until “saw the man” gets its `VP`. Which of its two splits works?",
      show: { step: 11 },
    },
    {
      text: "The last cell covers every word. The `VP` is simply looked up, never built again, and that is why the work grows only with the cube of the length. An `S` here means that the sentence is accepted.",
      show: { step: 21 },
    },
    {
      text: "With two words swapped, no rule joins `N` and `Det`. CKY has tried every split of every stretch, so an empty last cell proves that there is no tree.",
      task: "Mend the sentence, then press Play.",
      show: { sentence: "she saw man the", step: 21 },
    },
    {
      text: "Now you are the parser. Work upwards from the words, and remember that many cells stay empty.",
      task: "Fill in the chart. A mistake gets a hint before it gets the answer.",
      show: { sentence: "the dog followed a man", tab: "practice" },
    },
  ],
} satisfies Lesson;
