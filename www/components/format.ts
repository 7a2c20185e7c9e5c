const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

function power(mantissa: string, exponent: number): string {
  const digits = [...String(Math.abs(exponent))].map((digit) => SUPERSCRIPTS[Number(digit)]);
  return `${mantissa} × 10${exponent < 0 ? "⁻" : ""}${digits.join("")}`;
}

/** A probability from its natural log, which may lie far below the smallest float. */
export function probability(logprob: number): string {
  if (logprob === Number.NEGATIVE_INFINITY) return "0";
  const log10 = logprob / Math.LN10;
  if (log10 > -4) return String(Number(Math.exp(logprob).toPrecision(3)));
  const exponent = Math.floor(log10 + 2e-3);
  return power((10 ** (log10 - exponent)).toFixed(2), exponent);
}

/** A count as the engine gives it: decimal digits, or "infinite". Exact up to 15 digits. */
export function count(digits: string): string {
  if (digits === "infinite") return "infinitely many";
  if (digits.length <= 15) return Number(digits).toLocaleString("en");
  return power(`${digits[0]}.${digits.slice(1, 3)}`, digits.length - 1);
}

/** "1 tree", "1,024 trees". */
export function counted(amount: number | string, one: string, many = `${one}s`): string {
  return `${count(String(amount))} ${String(amount) === "1" ? one : many}`;
}

export function milliseconds(ms: number): string {
  if (ms >= 1000) return `${(ms / 1000).toFixed(1)} s`;
  if (ms < 0.1) return "< 0.1 ms";
  return `${ms.toFixed(ms < 10 ? 1 : 0)} ms`;
}
