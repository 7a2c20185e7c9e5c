import type { Tool } from "../tool.ts";

export default {
  tabs: [
    { id: "why", title: "Why no parse?", order: 20, load: () => import("./no-parse.tsx") },
    { id: "why-not", title: "Why not?", order: 21, load: () => import("./why-not.tsx") },
    { id: "ambiguity", title: "Ambiguity", order: 22, load: () => import("./ambiguity.tsx") },
    { id: "generate", title: "Generate", order: 23, load: () => import("./generate.tsx") },
    { id: "symbols", title: "Symbols", order: 25, load: () => import("./symbols.tsx") },
  ],
  rejected: { load: () => import("./rejected.tsx") },
} satisfies Tool;
