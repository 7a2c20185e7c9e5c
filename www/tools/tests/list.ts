import { toolText } from "../../state/workspace.ts";

export const TESTS_TAB = "tests";

/** The tests, one to a line. They are saved and shared with the work. */
export const testList = toolText("tests");
