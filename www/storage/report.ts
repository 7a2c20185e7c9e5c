import { notify } from "../state/notices.ts";

/** Tells the user why a link, a file or saved work did not open. */
export function reportUnreadable(what: string, error: unknown): void {
  const reason = error instanceof Error ? error.message : String(error);
  notify(`${what} cannot be opened: ${reason.replace(/\.$/, "")}.`, {
    key: "unreadable",
    kind: "error",
  });
}
