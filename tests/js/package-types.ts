// Checked by `tsc`: the package's written types must keep up with those that Rust generates.

import type * as Public from "../../pkg/src/index.ts";
import type * as Generated from "../../www/wasm/full/bitgrove.js";

/** The package gives `null` for a missing value, as JSON does. The page gets `undefined`. */
type AsJson<T> = T extends undefined
  ? null
  : T extends object
    ? { [Key in keyof T]-?: AsJson<T[Key]> }
    : T;

type Same<A, B> = [A, B] extends [B, A] ? true : false;
type Holds<Claim extends true> = Claim;
type Given<T> = { [Key in keyof T]-?: NonNullable<T[Key]> };

export type Claims = [
  Holds<Same<Public.Diagnostic, AsJson<Generated.Diagnostic>>>,
  Holds<Same<Public.Rejection, AsJson<Generated.Rejection>>>,
  Holds<Same<Given<Public.ParseOptions>, Given<Generated.Options>>>,
  Holds<Same<Given<Omit<Public.LoadOptions, "lexicon">>, Given<Generated.Overrides>>>,
  Holds<Same<Public.Grammar["engine"], Generated.EngineKind>>,
  Holds<Same<Public.Formats[keyof Public.Formats], Generated.ExportFormat>>,
];
