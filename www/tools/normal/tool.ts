import type { Tool } from "../tool.ts";

export default {
  tabs: [
    {
      id: "normal",
      title: "Normal form",
      order: 11,
      engines: ["contextFree"],
      load: () => import("./panel.tsx"),
    },
  ],
} satisfies Tool;
