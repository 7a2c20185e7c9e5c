import type { Tool } from "../tool.ts";

const engines = ["lexicalised"];

export default {
  tabs: [{ id: "heads", title: "Heads", order: 65, engines, load: () => import("./panel.tsx") }],
  details: [{ engines, load: () => import("./events.tsx") }],
  underChart: { engines, load: () => import("./beam.tsx") },
  examples: [
    {
      id: "telescope-or-collar",
      title: "Telescope or collar",
      group: "Beyond context-free",
      note: "A lexicalised model: change the last noun and the attachment changes. The Heads tab shows why.",
      sentences: [
        "She saw the dog with the telescope.",
        "She saw the dog with the collar.",
        "He ate the cake with a fork.",
        "He ate the cake with the cream.",
      ],
      load: async () => ({ grammar: (await import("./telescope.collins?raw")).default }),
    },
  ],
} satisfies Tool;
