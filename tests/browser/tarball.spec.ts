import { join } from "node:path";
import { build, createServer } from "vite";
import { root } from "../../scripts/lib/run.ts";
import { serve } from "../../scripts/lib/serve.ts";
import { expect } from "./harness/index.ts";
import { COUNTING_SCRIPT, countInNode, installPackage, test } from "./harness/project.ts";

test("the packed npm package works in Node and in a Vite app, with its types", async ({
  page,
  project,
}) => {
  const tarball = project.run("npm", ["pack", "--silent", join(root, "pkg")]);
  installPackage(project, `./${tarball}`);
  expect(countInNode(project)).toBe("5");

  project.write("index.html", `<script type="module" src="./main.ts"></script>`);
  project.write(
    "main.ts",
    `${COUNTING_SCRIPT}document.title = count ?? "";
// @ts-expect-error: a tree has no DOT
export const wrong = async () => (await load("")).export("", "tree", "dot");`,
  );
  const tsc = join(root, "node_modules/typescript/bin/tsc");
  project.run(process.execPath, [tsc, "--strict", "--noEmit", "--module", "nodenext", "main.ts"]);

  const app = { root: project.folder, base: "./", configFile: false, logLevel: "warn" } as const;
  await build(app);
  const site = await serve(join(project.folder, "dist"));
  await page.goto(site.url);
  await expect(page).toHaveTitle("5");
  site.close();

  const developing = await (
    await createServer({ ...app, server: { host: "127.0.0.1", port: 0 } })
  ).listen();
  await page.goto(developing.resolvedUrls?.local[0] ?? "");
  await expect(page).toHaveTitle("5");
  await page.close();
  await developing.close();
});
