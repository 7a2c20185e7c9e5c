import type { Tool } from "../tool.ts";

const engines = ["features"];

export default {
  tabs: [{ id: "dial", title: "Dial", order: 65, engines, load: () => import("./dial-tab.tsx") }],
  details: [{ engines, load: () => import("./node-features.tsx") }],
  underChart: { engines, load: () => import("./prediction-strip.tsx") },
  tree: { engines, load: () => import("./gap-tree.tsx") },
  examples: [
    {
      id: "agreement",
      title: "Agreement in Spanish",
      group: "Features",
      note: "“Artista” leaves its gender open, and the article settles it. Select a node to see its features.",
      sentences: [
        "la artista famosa lee los libros",
        "nosotras somos famosas",
        "leo una carta grande",
        "las gatas blancos duermen",
        "el artista es famosa",
      ],
      load: async () => ({ grammar: (await import("./agreement.fcfg?raw")).default }),
    },
    {
      id: "questions",
      title: "Questions and gaps",
      group: "Features",
      note: "“Which map” is the object of “draws”, two clauses down. A gap is built only where a filler predicts it.",
      sentences: [
        "which map do you think Ada draws",
        "on which map does Omar rely",
        "who does the sailor that we trust talk to",
        "you think Ada draws the map",
        "Ada draws",
        "which map do Ada draw",
      ],
      load: async () => ({ grammar: (await import("./questions.fcfg?raw")).default }),
    },
  ],
} satisfies Tool;
