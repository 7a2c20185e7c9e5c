// The Recent work dialog: all that this browser keeps.

import { useState } from "preact/hooks";
import { currentEntryId, openEntry } from "../../storage/autosave.ts";
import { reportUnreadable } from "../../storage/report.ts";
import { type Entry, listEntries, removeEntry } from "../../storage/shelf.ts";
import "./share.css";

const dates = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

export default function Recent({ close }: { close: () => void }) {
  const [entries, setEntries] = useState(listEntries);
  const [doomed, setDoomed] = useState<string>();

  function open(entry: Entry) {
    close();
    openEntry(entry).catch((error) => reportUnreadable("This work", error));
  }

  function remove(entry: Entry) {
    if (entry.edited && doomed !== entry.id) return setDoomed(entry.id);
    removeEntry(entry);
    setEntries(listEntries());
  }

  if (entries.length === 0) {
    return (
      <p class="empty-state">
        Nothing yet. Whatever you open or edit is kept here, in this browser.
      </p>
    );
  }
  return (
    <div class="share stack">
      <p class="muted small">
        Kept in this browser only. What you edited stays until you remove it.
      </p>
      <ul class="recent">
        {entries.map((entry) => {
          const title = entry.work.name || "Untitled";
          const facts = [
            dates.format(entry.savedAt),
            entry.edited && "edited",
            entry.guest && "from a link or lesson",
          ];
          return (
            <li key={entry.id} class="row">
              <div>
                <bdi>{title}</bdi>
                <bdi class="word">{entry.work.sentence.slice(0, 100)}</bdi>
                <span class="muted small">{facts.filter(Boolean).join(" · ")}</span>
              </div>
              {entry.id === currentEntryId() ? (
                <span class="muted small">open now</span>
              ) : (
                <>
                  <button type="button" aria-label={`Open ${title}`} onClick={() => open(entry)}>
                    Open
                  </button>
                  <button type="button" class="quiet" onClick={() => remove(entry)}>
                    {doomed === entry.id ? "Remove for good?" : "Remove"}
                  </button>
                </>
              )}
            </li>
          );
        })}
      </ul>
    </div>
  );
}
