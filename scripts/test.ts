// `npm test`, after the build: Rust, then JavaScript, then the browser.

import { chromiumPath } from "./lib/chromium.ts";
import { run, runTool } from "./lib/run.ts";
import { filesUnder } from "./lib/stamp.ts";

run("cargo", ["test"]);

const unitTests = filesUnder("tests/js").filter((file) => file.endsWith(".test.ts"));
run(process.execPath, ["--import", "tsx", "--test", ...unitTests]);

if (!chromiumPath) runTool("@playwright/test", "playwright", ["install", "chromium"]);
runTool("@playwright/test", "playwright", ["test", "--project=chromium"]);
