// A table of triples, in which an inferred one opens its proof.
import { button, el, failure, table } from "./dom.js";
import { proofView } from "./proof.js";
import { termView } from "./terms.js";

/** @typedef {"subject" | "predicate" | "object"} Role */

/** @type {Role[]} */
export const roles = ["subject", "predicate", "object"];

/** Closes the one proof that is open. */
let closeProof = () => {};

/** @param {import("./api.js").Triple} triple @param {Role[]} shown */
function tripleRow(triple, shown) {
  const cells = shown.map((role) => el("td", {}, termView(triple[role])));
  if (triple.asserted) return el("tr", { class: "asserted" }, ...cells, el("td", {}, el("span", { class: "tag" }, "asserted")));

  const why = button("∴ inferred · why?", openOrClose, { class: "why", "aria-expanded": "false" });
  const row = el("tr", { class: "inferred" }, ...cells, el("td", {}, why));
  row.addEventListener("click", ({ target }) => {
    if (target instanceof Element && !target.closest("a, button") && getSelection()?.isCollapsed) openOrClose();
  });

  async function openOrClose() {
    const wasOpen = why.getAttribute("aria-expanded") === "true";
    closeProof();
    if (wasOpen) return;
    const asking = new AbortController();
    const cell = el("td", { colspan: String(shown.length + 1) }, el("span", { class: "muted", role: "status" }, "Finding a proof…"));
    const holder = el("tr", { class: "explanation" }, cell);
    row.after(holder);
    why.setAttribute("aria-expanded", "true");
    closeProof = () => {
      asking.abort();
      holder.remove();
      why.setAttribute("aria-expanded", "false");
    };
    cell.replaceChildren(await proofView(triple, asking.signal).catch(failure));
  }
  return row;
}

/** @param {import("./api.js").Triple[]} triples @param {Role[]} shown */
export const triplesTable = (triples, shown) =>
  table([...shown, "source"], triples.map((triple) => tripleRow(triple, shown)), "triples");
