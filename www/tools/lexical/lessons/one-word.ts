import type { Lesson } from "../../lessons/lesson.ts";

const TELESCOPE = "She saw the dog with the telescope.";
const COLLAR = "She saw the dog with the collar.";
const PP = { begin: 4, end: 7, symbol: "PP" };

export default {
  title: "One word moves an attachment",
  summary: "Why a lexicalised model tells a telescope from a collar, and a PCFG cannot.",
  order: 11,
  load: async () => ({
    name: "Telescope or collar",
    grammar: (await import("../telescope.collins?raw")).default,
    sentence: TELESCOPE,
    tab: "heads",
  }),
  pages: [
    {
      text: "This model has learnt from the few trees in the editor. Each phrase carries its head word, and the arcs join the heads. Here `with` depends on `saw`: the telescope is what she saw with.",
      show: { sentence: TELESCOPE, tab: "heads" },
      select: PP,
    },
    {
      text: "Only the last noun has changed, and now `with` depends on `dog`: the dog wears the collar. The PCFG beside it learnt from the same trees, but it gives both sentences one shape, because its rules never see the noun.",
      task: "Find the ≠ that marks where the two models disagree on one of the two sentences.",
      show: { sentence: COLLAR },
      select: PP,
    },
    {
      text: "The Events list shows why. `PP^NP` is a PP that hangs from a noun phrase, and its head `with` chooses the word `collar`, which such PPs have often held. That one event outweighs the rest.",
      task: "Under “its head word”, compare what was seen at each level. The sharper a level’s context, the fewer its counts, and its weight says how far they are trusted.",
      select: PP,
    },
    {
      text: "The model has never seen `ribbon`, so the word cannot decide. The counts that remain are those of the verb, the tags and the labels.",
      task: "Add two trees to the editor in which something has a ribbon, and two in which a parcel is tied with one. Watch the arc follow the counts.",
      show: { sentence: "She saw the dog with the ribbon." },
      select: PP,
    },
    {
      text: "Heads come from a table, and a phrase can only depend on its head. With the noun as the head of a PP, the verb chooses `telescope` directly.",
      task: "Under Head rules, change the PP’s line to `PP left NP` and press Apply. The arc from `saw` now ends at `telescope`.",
      show: { sentence: TELESCOPE },
      select: { begin: 1, end: 7, symbol: "VP" },
    },
  ],
} satisfies Lesson;
