import { computed } from "@preact/signals";
import { tab } from "../../state/workspace.ts";
import type { Tool } from "../tool.ts";
import { TESTS_TAB, testList } from "./list.ts";

export default {
  tabs: [{ id: TESTS_TAB, title: "Tests", order: 24, load: () => import("./panel.tsx") }],
  banner: {
    shown: computed(() => testList.value.trim() !== "" && tab.value !== TESTS_TAB),
    load: () => import("./banner.tsx"),
  },
} satisfies Tool;
