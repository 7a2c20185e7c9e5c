import type { Tool } from "../tool.ts";

export default {
  tabs: [{ id: "treebank", title: "Treebank", order: 70, load: () => import("./lab.tsx") }],
  tree: { engines: ["treebank"], load: () => import("./model-tree.tsx") },
  openTreebank: async (files) => (await import("./jobs.ts")).openTreebank(files),
  drop: async (files) => (await import("./drop.ts")).takeTreebanks(files),
} satisfies Tool;
