import { useEffect, useState } from "preact/hooks";
import { Icon } from "../components/icon.tsx";
import { dismiss, type Notice, notices } from "../state/notices.ts";

const READING_MS = 9000;

function Message({ notice }: { notice: Notice }) {
  const { text, kind, key, action } = notice;
  const [attended, setAttended] = useState(false);
  useEffect(() => {
    if (kind !== "info" || attended) return undefined;
    const timer = setTimeout(() => dismiss(key), action ? 2 * READING_MS : READING_MS);
    return () => clearTimeout(timer);
  }, [notice, attended]);
  return (
    <div
      class={`notice ${kind} ${key === "opened" ? "opened" : ""}`}
      role={kind === "info" ? undefined : "alert"}
      onPointerEnter={() => setAttended(true)}
      onPointerLeave={() => setAttended(false)}
    >
      <span>{text}</span>
      {action && (
        <button
          type="button"
          onFocus={() => setAttended(true)}
          onClick={() => {
            dismiss(key);
            action.run();
          }}
        >
          {action.label}
        </button>
      )}
      <Icon name="close" label="Dismiss" onClick={() => dismiss(key)} />
    </div>
  );
}

export function Notices() {
  return (
    <div class="notices" aria-live="polite">
      {notices.value.map((notice) => (
        <Message key={notice.key} notice={notice} />
      ))}
    </div>
  );
}
