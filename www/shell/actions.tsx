import { useState } from "preact/hooks";
import { Dialog } from "../components/dialog.tsx";
import { Icon } from "../components/icon.tsx";
import { Loaded } from "../components/loaded.tsx";
import { offered } from "../tools/registry.ts";
import type { Action, ActionPlace } from "../tools/tool.ts";

/** The tools' buttons for one header, and the dialog of the one that is open. */
export function Actions({ place }: { place: ActionPlace }) {
  const [open, setOpen] = useState<Action | undefined>(undefined);
  const actions = offered((tool) => tool.actions)
    .filter((action) => (action.place ?? "page") === place)
    .sort((a, b) => (a.order ?? 0) - (b.order ?? 0));
  return (
    <>
      {actions.map((action) =>
        place !== "page" && action.title.startsWith("Export") ? (
          <Icon
            key={action.title}
            name="save"
            label={action.title}
            onClick={() => setOpen(action)}
          />
        ) : (
          <button key={action.title} type="button" class="quiet" onClick={() => setOpen(action)}>
            {action.title}
          </button>
        ),
      )}
      {open && (
        <Dialog title={open.title} onClose={() => setOpen(undefined)}>
          {(close) => <Loaded load={open.load} props={{ close, place }} />}
        </Dialog>
      )}
    </>
  );
}
