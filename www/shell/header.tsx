import { useState } from "preact/hooks";
import { Dialog } from "../components/dialog.tsx";
import { FilePicker } from "../components/file-picker.tsx";
import { Icon } from "../components/icon.tsx";
import { Loaded } from "../components/loaded.tsx";
import { dark, editorShown, present, presenting } from "../state/display.ts";
import { notify } from "../state/notices.ts";
import { name, openWorkspace } from "../state/workspace.ts";
import { examples, tools } from "../tools/registry.ts";
import { Actions } from "./actions.tsx";
import { openFiles } from "./files.ts";

const BLANK = "blank";
const loadHelp = () => import("./help.tsx");

async function openExample(id: string): Promise<void> {
  const example = examples.find((candidate) => candidate.id === id);
  if (!example) return openWorkspace({ name: "a blank grammar" });
  try {
    const work = await example.load();
    openWorkspace({ name: example.title, sentence: example.sentences[0], ...work });
  } catch {
    notify(`${example.title} could not be downloaded. Check the connection.`, { kind: "error" });
  }
}

function ExampleMenu() {
  const current = examples.find((example) => example.title === name.value);
  const groups = [...new Set(examples.map((example) => example.group ?? "More"))];
  return (
    <select
      class="examples"
      aria-label="Examples"
      value={current?.id ?? ""}
      onChange={(event) => openExample(event.currentTarget.value)}
    >
      <option value="" disabled hidden>
        Examples
      </option>
      {groups.map((group) => (
        <optgroup key={group} label={group}>
          {examples
            .filter((example) => (example.group ?? "More") === group)
            .map(({ id, title }) => (
              <option key={id} value={id}>
                {title}
              </option>
            ))}
        </optgroup>
      ))}
      <option value={BLANK}>Start from nothing</option>
    </select>
  );
}

function Help() {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Icon name="help" label="Help" onClick={() => setOpen(true)} />
      {open && (
        <Dialog title="Help" onClose={() => setOpen(false)}>
          {() => <Loaded load={loadHelp} props={{}} />}
        </Dialog>
      )}
    </>
  );
}

export function Header() {
  const openTreebank = tools.find((tool) => tool.openTreebank)?.openTreebank;
  return (
    <header class="masthead">
      <h1>
        <img src="icon.svg" alt="" />
        Bitgrove
      </h1>
      <div class="masthead-group opening">
        <ExampleMenu />
        <FilePicker label="Open grammar" open={openFiles} />
      </div>
      <div class="masthead-group actions">
        {openTreebank && <FilePicker label="Open treebank" open={openTreebank} quiet />}
        <Actions place="page" />
      </div>
      <div class="masthead-group switches">
        <Icon
          name="sidebar"
          label={editorShown.value ? "Hide the editor" : "Show the editor"}
          onClick={() => {
            editorShown.value = !editorShown.value;
          }}
        />
        <Icon
          name="present"
          label={presenting.value ? "Stop presenting" : "Present"}
          onClick={() => present(!presenting.value)}
        />
        <Icon
          name="theme"
          label={dark.value ? "Use light colours" : "Use dark colours"}
          onClick={() => {
            dark.value = !dark.value;
          }}
        />
        <Help />
      </div>
    </header>
  );
}
