// Each route builds the committed source, outside the checkout.

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { root } from "../../scripts/lib/run.ts";
import { expect } from "../browser/harness/index.ts";
import { CATALAN, countInNode, installPackage, test } from "../browser/harness/project.ts";

const repository = pathToFileURL(root).href.replace(/\/$/, "");

test("npm install from a git URL", ({ project }) => {
  installPackage(project, `git+${repository}`);
  expect(countInNode(project)).toBe("5");
});

test("cargo install from a git URL", ({ project }) => {
  project.run("cargo", ["install", "--root", ".", "--git", repository, "bitgrove"]);
  project.write("catalan.cfg", CATALAN);
  const printed = project.run(
    join(project.folder, "bin/bitgrove"),
    ["parse", "catalan.cfg", "--count", "--json"],
    "a a a a\n",
  );
  expect(JSON.parse(printed).count).toBe("5");
});

test("the crate from cargo package, as a dependency", ({ project }) => {
  const manifest = join(root, "Cargo.toml");
  project.run("cargo", [
    "package",
    "--manifest-path",
    manifest,
    "--no-verify",
    "--allow-dirty",
    "--target-dir",
    ".",
  ]);
  const crate =
    readdirSync(join(project.folder, "package")).find((file) => file.endsWith(".crate")) ?? "";
  project.run("tar", ["xzf", `package/${crate}`]);
  project.write(
    "app/Cargo.toml",
    `[package]\nname = "app"\nedition = "2024"\n[dependencies]\nbitgrove = { path = "../${crate.replace(".crate", "")}" }`,
  );
  project.write(
    "app/src/main.rs",
    `fn main() -> Result<(), bitgrove::Error> {
      let parse = bitgrove::Parser::new("${CATALAN}")?.parse("a a a a", &Default::default())?;
      Ok(println!("{}", parse.forest().count()?))
    }`,
  );
  expect(project.run("cargo", ["run", "--quiet", "--manifest-path", "app/Cargo.toml"])).toBe("5");
});
