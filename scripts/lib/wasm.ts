// Builds the engine for WebAssembly into www/wasm: `core`, for the first load, is as small as can be;
// `full`, for the tools and for heavy work, is as fast as can be.

import { cpSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { attempt, root, run } from "./run.ts";
import { whenStale } from "./stamp.ts";
import { TARGET, type Toolchain, wasmToolchain } from "./toolchain.ts";

const FEATURES = {
  core: ["--no-default-features"],
  full: ["--no-default-features", "--features", "full"],
};
type Variant = keyof typeof FEATURES;

// Flags for our crate alone, so that both variants share the build of its dependencies.
const RUSTC = { core: ["--", "-Copt-level=z"], full: [] };
const WASM_OPT = { core: "-Oz", full: "-O1" };

const OUT = "www/wasm";
const INPUTS = ["src", "xtask/src", "Cargo.toml", "Cargo.lock", ".cargo", "scripts/lib/wasm.ts"];
// Apart from the native build, whose compiler may be another version.
const TARGET_DIR = join(process.env.CARGO_TARGET_DIR ?? "target", "wasm");

/** Builds variants as they ship. */
export function buildWasm(variants: Variant[] = ["core", "full"]): void {
  let toolchain: Toolchain | undefined;
  for (const variant of variants) {
    whenStale(join(OUT, variant), INPUTS, "release", () => {
      toolchain ??= wasmToolchain();
      compile(toolchain, variant, "wasm");
      shrink(toolchain, variant);
    });
  }
}

/** Builds `full` incrementally and lets it stand in for `core`: for work on the code. */
export function buildWasmQuickly(): void {
  whenStale(join(OUT, "full"), INPUTS, "quick", () => compile(wasmToolchain(), "full", "quick"));
  cpSync(join(root, OUT, "full"), join(root, OUT, "core"), { recursive: true });
}

/** Runs clippy on the code that only WebAssembly builds compile. */
export function lintWasm(): void {
  const toolchain = wasmToolchain();
  cargo(toolchain, "clippy", [...FEATURES.full, "--profile", "wasm", "--", "-D", "warnings"]);
}

function cargo({ env, sysroot }: Toolchain, command: string, args: string[]): void {
  const flags = [
    "-Ctarget-feature=+simd128",
    // Panic messages name source files; keep the builder's folders out of them.
    `--remap-path-prefix=${process.env.CARGO_HOME ?? join(homedir(), ".cargo")}=cargo`,
    `--remap-path-prefix=${sysroot}=rust`,
  ];
  run("cargo", [command, "--lib", "--target", TARGET, "--target-dir", TARGET_DIR, ...args], {
    env: { ...env, CARGO_ENCODED_RUSTFLAGS: flags.join("\x1f") },
  });
}

function compile(toolchain: Toolchain, variant: Variant, profile: string): void {
  const flags = ["--crate-type", "cdylib", "--profile", profile];
  cargo(toolchain, "rustc", [...flags, ...FEATURES[variant], ...RUSTC[variant]]);
  const wasm = join(TARGET_DIR, TARGET, profile, "bitgrove.wasm");
  const xtask = ["run", "--package", "xtask", "--profile", "xtask", "--target-dir", TARGET_DIR];
  run("cargo", [...xtask, "--", wasm, join(OUT, variant), "bitgrove"], { env: toolchain.env });
}

function shrink({ wasmOpt }: Toolchain, variant: Variant): void {
  const file = join(OUT, variant, "bitgrove_bg.wasm");
  const features = ["simd", "bulk-memory", "nontrapping-float-to-int", "reference-types"];
  const args = [
    WASM_OPT[variant],
    "--strip-debug",
    ...features.map((feature) => `--enable-${feature}`),
  ];
  if (!wasmOpt || !attempt(wasmOpt, [...args, file, "-o", file])) {
    console.error(`${file} is left as compiled: a recent wasm-opt would make it smaller.`);
  }
}
