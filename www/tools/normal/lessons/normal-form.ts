import type { Lesson } from "../../lessons/lesson.ts";

const stage = (id: string) => ({ tools: { "normal.stage": id } });

export default {
  title: "Normal form",
  summary: "Rewriting any grammar for CKY, with every sentence’s probability unchanged.",
  order: 4,
  load: async () => ({
    name: "Normal form",
    grammar: (await import("./parentheses.pcfg?raw")).default,
    sentence: "( x ( ) y )",
    tab: "normal",
  }),
  pages: [
    {
      text: "CKY joins exactly two cells at a time, so it wants rules of two categories or one word. This grammar of nested lists has other rules too.",
      task: "Find the three rules that are not in that form.",
    },
    {
      text: "`S` is used inside a rule, so a new start symbol goes above it. If the language had the empty sentence, `S0` could then keep it without any other rule being affected.",
      show: stage("start"),
    },
    {
      text: "A word that has neighbours gets a category of its own. The new rule has probability 1, so no product changes.",
      task: "Point at a rule under “Comes from” to light everything that it became.",
      show: stage("words"),
    },
    {
      text: "A long rule is split into pairs with a helper symbol. In a large grammar the choice of pairs matters, because rules can share helpers.",
      task: "Choose Right, and see which pair the helper takes.",
      show: stage("long"),
    },
    {
      text: "A `List` is empty half of the time. So each rule with a `List` gets a twin without it, which takes that half of its probability, and the empty rule can go.",
      show: stage("empty"),
    },
    {
      text: "Last, the chains go: `S → Name` at 0.6 and `Name → 'x'` at 0.7 become `S → 'x'` at 0.42. Through all five stages the sentence has kept its probability.",
      task: "Open the result as a grammar, and see what has become of the tree.",
      show: stage("chains"),
    },
  ],
} satisfies Lesson;
