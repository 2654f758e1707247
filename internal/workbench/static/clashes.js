// The reasons why the data is inconsistent.
import { get } from "./api.js";
import { counted, el } from "./dom.js";
import { roles, triplesTable } from "./triples.js";

/** @param {import("./main.js").Visit} visit */
export async function clashesView({ summary, signal }) {
  /** @type {{clashes: {rule: string, premises: import("./api.js").Triple[]}[], cut: boolean}} */
  const { clashes, cut } = await get("api/clashes", {}, signal);
  const count = counted(clashes.length, "clash", "clashes");
  return el("div", { id: "clashes" },
    el("h1", {}, "Clashes"),
    clashes.length === 0
      ? el("div", { class: "card" },
        el("p", { class: "verdict good" }, "✓ No clash"),
        el("p", { class: "muted" }, `The rules of ${summary.regime} find no contradiction in the data.`))
      : el("p", { class: "muted" }, `${cut ? `The first ${count}` : count}. The triples of a clash cannot all be true.`),
    ...clashes.map(({ rule, premises }) => el("section", { class: "card flush" },
      el("div", { class: "bar" }, el("h2", { class: "bad" }, `✕ ${rule}`)),
      triplesTable(premises, roles))));
}
