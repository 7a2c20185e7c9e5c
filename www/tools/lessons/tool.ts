import { computed } from "@preact/signals";
import type { Tool } from "../tool.ts";
import { place } from "./place.ts";

export default {
  tabs: [{ id: "lessons", title: "Lessons", order: 13, load: () => import("./list.tsx") }],
  banner: { shown: computed(() => place.value !== ""), load: () => import("./banner.tsx") },
} satisfies Tool;
