import type { Lesson } from "../../lessons/lesson.ts";

const TELESCOPE = "she saw the man with a telescope";

export default {
  title: "Ambiguity and the forest",
  summary: "How one small graph holds every tree of a sentence, even thousands of them.",
  order: 2,
  load: async () => ({
    name: "Ambiguity and the forest",
    grammar: (await import("../../../examples/attachment.pcfg?raw")).default,
    sentence: TELESCOPE,
    tab: "steps",
    step: 83,
  }),
  pages: [
    {
      text: "Did she use the telescope, or did the man have it? CKY meets the question here: it finds a second way to build a `VP` that it already has. The chart keeps one entry, so nothing above is done twice.",
      task: "Step back three times to see the first way.",
    },
    {
      text: "The forest draws each phrase once, with a dot for each way to build it. The two trees differ only at this `VP`, and share everything else.",
      task: "Pick the other dot under `VP` 1–7, and watch the tree change.",
      show: { tab: "explore" },
      select: { begin: 1, end: 7, symbol: "VP" },
    },
    {
      text: "Choices multiply. One more prepositional phrase gives 5 trees, the next 14, then 42 and 132. The forest gains only a few nodes each time.",
      task: "Add “on a hill” a few times, and watch the count.",
      show: { sentence: "she saw the man on the hill with a telescope" },
    },
    {
      text: "Not all of the chart is in the forest. “She saw the man” is an `S`, but no parse of the whole sentence uses it. A pass from the top down marks what is used, and drops the rest.",
      show: { sentence: TELESCOPE, tab: "steps", step: 4, tools: { "steps.mode": "filter" } },
    },
    {
      text: "Schmid’s parser stores the forest in six flat arrays. A node owns a run of analyses, and an analysis a run of children. Node 2 is the ambiguous `VP`, so its run has two.",
      task: "Step forward twice, and follow each analysis into the graph.",
      show: { step: 5, tools: { "steps.mode": "arrays" } },
    },
  ],
} satisfies Lesson;
