import { toolText } from "../../state/workspace.ts";

export const PLACE_KEY = "lesson";

/** The open lesson and its page, as in "viterbi/3". It is in the workspace, so a link holds it. */
export const place = toolText(PLACE_KEY);
