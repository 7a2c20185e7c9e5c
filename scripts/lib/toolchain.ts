// Finds or installs a Rust toolchain that can build for WebAssembly.

import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import { attempt, fail, output, which } from "./run.ts";

export const TARGET = "wasm32-unknown-unknown";
const CONDA_RUST = "1.96.0";
const cacheHome = process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache");
const condaPrefix = join(cacheHome, "bitgrove", "toolchain");

export interface Toolchain {
  /** The environment in which `cargo` is this toolchain's. */
  env: NodeJS.ProcessEnv;
  sysroot: string;
  wasmOpt: string | undefined;
}

export function wasmToolchain(): Toolchain {
  const routes = [
    ["the installed Rust", installed],
    [`conda-forge's Rust in ${condaPrefix}`, fromConda],
    ["the installed Rust, with a target from rustup", fromRustup],
  ] as const;
  for (const [name, route] of routes) {
    const toolchain = route();
    if (toolchain) {
      console.error(`WebAssembly toolchain: ${name}`);
      return toolchain;
    }
  }
  return fail(
    `No Rust toolchain for ${TARGET} was found.\n` +
      `Install Rust from https://rustup.rs, then run: rustup target add ${TARGET}`,
  );
}

function hasTarget(sysroot: string): boolean {
  return existsSync(join(sysroot, "lib", "rustlib", TARGET, "lib"));
}

function installed(): Toolchain | undefined {
  if (!which("rustc")) return undefined;
  const sysroot = output("rustc", ["--print", "sysroot"]).trim();
  if (!hasTarget(sysroot)) return undefined;
  return { env: process.env, sysroot, wasmOpt: which("wasm-opt") };
}

function fromConda(): Toolchain | undefined {
  if (!hasTarget(condaPrefix) && which("micromamba")) {
    const packages = [`rust=${CONDA_RUST}`, `rust-std-${TARGET}=${CONDA_RUST}`, "binaryen"];
    const create = ["create", "-q", "-y", "-p", condaPrefix, "-c", "conda-forge"];
    attempt("micromamba", [...create, ...packages]);
  }
  if (!hasTarget(condaPrefix)) return undefined;
  const bin = join(condaPrefix, "bin");
  const env = { ...process.env, PATH: `${bin}${delimiter}${process.env.PATH}` };
  return { env, sysroot: condaPrefix, wasmOpt: join(bin, "wasm-opt") };
}

function fromRustup(): Toolchain | undefined {
  if (which("rustup")) attempt("rustup", ["target", "add", TARGET], { timeout: 300_000 });
  return installed();
}
