// Each route builds the committed source, outside the checkout.

import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { output, root } from "../../scripts/lib/run.ts";
import { TARGET } from "../../scripts/lib/toolchain.ts";
import { expect } from "../browser/harness/index.ts";
import {
  CATALAN,
  countInNode,
  installPackage,
  TARGET_FOLDER,
  test,
} from "../browser/harness/project.ts";

const repository = pathToFileURL(root).href.replace(/\/$/, "");

test("npm install from a git URL", ({ project }) => {
  try {
    installPackage(project, `git+${repository}`);
  } finally {
    // To cargo the clone and the checkout are one package, and this build would pass for the checkout's.
    const wasm = [
      "--profile",
      "wasm",
      "--target",
      TARGET,
      "--target-dir",
      join(TARGET_FOLDER, "wasm"),
    ];
    output("cargo", ["clean", "--package", "bitgrove", ...wasm]);
  }
  expect(countInNode(project)).toBe("5");
});

test("cargo install from a git URL", ({ project }) => {
  project.run("cargo", [
    "install",
    "--debug",
    "--locked",
    "--root",
    ".",
    "--git",
    repository,
    "bitgrove",
  ]);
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
  // The same versions as the other routes, whose builds then serve this one.
  cpSync(join(root, "Cargo.lock"), join(project.folder, "app/Cargo.lock"));
  expect(project.run("cargo", ["run", "--quiet", "--manifest-path", "app/Cargo.toml"])).toBe("5");
});
