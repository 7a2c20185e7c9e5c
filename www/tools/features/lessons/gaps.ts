import type { Lesson } from "../../lessons/lesson.ts";

export default {
  title: "Features and gaps",
  summary:
    "Agreement by unification, questions by gaps, and why a parser should wait for a filler.",
  order: 10,
  load: async () => ({
    name: "Questions and gaps",
    grammar: (await import("../questions.fcfg?raw")).default,
    sentence: "the sailors trust Ada",
    tab: "explore",
  }),
  pages: [
    {
      text: "A category here has a name and features. “The” has no number and “sailors” is plural; the `NP` rule gives both the variable `?n`, so the whole phrase comes out plural. Merging what two descriptions say is called unification.",
      task: "Select the `Det`, the `N` and the `NP` over “the sailors”, and compare their features.",
      select: { begin: 0, end: 2, symbol: "NP" },
    },
    {
      text: "Unification fails when two values differ. The `NP` and the `VP` are both still in the chart, but the rule for `S` needs one `NUM` for the two.",
      task: "Read which values clash, then mend the sentence.",
      show: { sentence: "the sailors trusts Ada", tab: "why" },
    },
    {
      text: "“Draws” needs an object, and here it stands at the front. An empty `NP/NP` holds its place. Each phrase above that gap is marked `/NP` too, up to the rule that has the filler.",
      task: "Follow the slash from the gap up to “which map”.",
      show: { sentence: "which map do you think Ada draws", tab: "explore" },
    },
    {
      text: "No word shows where a gap is, so a pure bottom-up parser tries one everywhere. This sentence has no filler, and yet “Ada draws” and “you think Ada draws” are built as sentences with something missing.",
      task: "Count the phrases with a slash. Can any be part of a parse?",
      show: {
        sentence: "you think Ada draws the map",
        tab: "dial",
        options: { dependent: "none" },
      },
    },
    {
      text: "Moore and Dowding make such phrases context-dependent: they are built only where the words to their left predict them. Nothing predicts a gap here, so they are all ruled out.",
      task: "Type “what do you think Ada draws”, and see the predictions appear.",
      show: { options: { dependent: "gaps" } },
    },
    {
      text: "Why not predict everything? This sentence goes wrong at its second word, and after that a fully predictive parser expects nothing. With only the gaps dependent, “Ada draws the map” survives as a fragment.",
      task: "Switch between All and Gaps, and watch the chart.",
      show: { sentence: "the think Ada draws the map", options: { dependent: "all" } },
    },
  ],
} satisfies Lesson;
