// Tells of failed and changed tests while another tab is open.

import { counted } from "../../components/format.ts";
import { tab } from "../../state/workspace.ts";
import { TESTS_TAB } from "./list.ts";
import { report } from "./run.ts";

export default function Banner() {
  const { value } = report.value;
  if (!value || value.run.failed + value.changes.length === 0) return null;
  const { run, changes } = value;
  const open = () => {
    tab.value = TESTS_TAB;
  };
  return (
    <p class="callout warning" aria-live="polite">
      {run.failed > 0 && `${counted(run.failed, "test fails", "tests fail")}. `}
      {changes.length > 0 &&
        `Your edits changed the outcome of ${counted(changes.length, "test")}. `}
      <button type="button" class="link" onClick={open}>
        Show the tests
      </button>
    </p>
  );
}
