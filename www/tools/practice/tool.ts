import type { Tool } from "../tool.ts";

export default {
  tabs: [
    {
      id: "practice",
      title: "Practice",
      order: 12,
      engines: ["contextFree"],
      load: () => import("./panel.tsx"),
    },
  ],
} satisfies Tool;
