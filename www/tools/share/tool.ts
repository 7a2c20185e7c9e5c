import { openWorkspace } from "../../state/workspace.ts";
import { reportUnreadable } from "../../storage/report.ts";
import { readWorkspaceFile } from "../../storage/workspace-file.ts";
import type { Tool } from "../tool.ts";

const exporter = () => import("./export.tsx");

export default {
  actions: [
    { title: "Recent work", order: 10, load: () => import("./recent.tsx") },
    { title: "Share", order: 20, load: () => import("./share.tsx") },
    { title: "Export chart", place: "chart", load: exporter },
    { title: "Export forest", place: "forest", load: exporter },
    { title: "Export tree", place: "tree", load: exporter },
  ],
  async drop(files) {
    try {
      const work = await readWorkspaceFile(files);
      if (work) openWorkspace(work);
      return work !== undefined;
    } catch (error) {
      reportUnreadable("This workspace file", error);
      return true;
    }
  },
} satisfies Tool;
