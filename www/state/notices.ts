import { signal } from "@preact/signals";

export interface Notice {
  text: string;
  kind: "info" | "warning" | "error";
  /** A newer notice replaces an older one with the same key. */
  key: string;
  action?: { label: string; run: () => void };
}

export const notices = signal<Notice[]>([]);

/** Shows a message at the foot of the page. Warnings and errors stay until they are dismissed. */
export function notify(text: string, details: Partial<Omit<Notice, "text">> = {}): void {
  const notice: Notice = { text, kind: "info", key: text, ...details };
  notices.value = [...notices.peek().filter((old) => old.key !== notice.key), notice];
}

export function dismiss(key: string): void {
  notices.value = notices.peek().filter((notice) => notice.key !== key);
}
