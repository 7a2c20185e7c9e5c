import { expect, screenshots, seriousAxeFindings, test } from "./harness/index.ts";
import { grammarBox, linkTo, resultLine } from "./harness/work.ts";

test("normal form goes stage by stage, and its result opens as a grammar", async ({ page }) => {
  const grammar = "S -> 'a' S 'b' [0.25] | ε [0.75]";
  await page.goto(await linkTo({ grammar, sentence: "a a b b", tab: "normal" }));
  const added = page.locator(".rule-table .added bdi");
  const stages = {
    Start: ["S0 → S"],
    Words: ["S → T_a S T_b", "T_a → 'a'", "T_b → 'b'"],
    "Long rules": ["S → T_a X1", "X1 → S T_b"],
    "Empty rules": ["S0 → ε", "X1 → T_b"],
    Chains: ["S0 → T_a X1", "X1 → 'b'"],
  };
  await page.getByRole("radio", { name: /^Right.*1 helper, 6 rules/ }).check();
  for (const [name, rules] of Object.entries(stages)) {
    await page.getByRole("group", { name: "Stages" }).getByRole("button", { name }).click();
    await expect(added).toHaveText(rules);
    // 0.25 × 0.25 × 0.75
    await expect(page.locator(".same-probability dd")).toHaveText(["0.0469", "0.0469"]);
  }
  await page.getByRole("button", { name: "S → 'a' S 'b'" }).first().hover();
  await expect(page.locator(".rule-table .lit.added")).toHaveCount(2);
  await screenshots(page, "normal-form", ["projector", "phone"]);
  expect(await seriousAxeFindings(page)).toEqual([]);

  await page.getByRole("button", { name: "Open the result as a grammar" }).click();
  await expect(grammarBox(page)).toContainText("S0 -> T_a X1 [0.25]");
  await expect(resultLine(page)).toContainText("Accepted, 1 tree");
  await expect(page.getByRole("region", { name: "Best tree" })).toContainText("X1");
});
