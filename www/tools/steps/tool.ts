import type { Tool } from "../tool.ts";

export default {
  tabs: [
    {
      id: "steps",
      title: "Steps",
      order: 10,
      engines: ["contextFree"],
      load: () => import("./panel.tsx"),
    },
  ],
} satisfies Tool;
