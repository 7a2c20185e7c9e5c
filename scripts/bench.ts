// `npm run bench [AREA...]`: runs each benches/AREA.ts, which prints its tables as Markdown.

import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { hasData, NO_DATA } from "./lib/data.ts";
import { attempt, fail, root } from "./lib/run.ts";

const areas = readdirSync(join(root, "benches"))
  .filter((file) => file.endsWith(".ts"))
  .map((file) => file.slice(0, -".ts".length));
const chosen = process.argv.length > 2 ? process.argv.slice(2) : areas;
const unknown = chosen.find((area) => !areas.includes(area));
if (unknown) fail(`There is no benchmark "${unknown}". Choose from: ${areas.join(", ")}.`);
if (!hasData) fail(`Benchmarks ${NO_DATA}. Set BITGROVE_SHARED to the folder that holds data/.`);

console.log(`${cpus()[0]?.model}, ${cpus().length} cores, Node ${process.version}`);
const failed = chosen.filter((area) => {
  console.log(`\n## ${area}`);
  return !attempt(process.execPath, ["--import", "tsx", `benches/${area}.ts`]);
});
if (failed.length > 0) fail(`Failed: ${failed.join(", ")}`);
