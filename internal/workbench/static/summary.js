// The opening view: what the data holds, and queries to start from.
import { el, figure } from "./dom.js";
import { openExample } from "./query.js";
import { outwardView, termView } from "./terms.js";

/** @typedef {{term: string, count: number}} Tally */
/** @typedef {{title: string, language: string, query: string}} Example */
/**
 * @typedef {object} Summary
 * @property {string} regime
 * @property {number} asserted
 * @property {number} inferred
 * @property {boolean} consistent
 * @property {Tally[]} classes
 * @property {Tally[]} properties
 * @property {Record<string, string>} prefixes
 * @property {Example[]} examples
 */

/** @param {string} label @param {Node | string} value */
const fact = (label, value) => el("div", { class: "card" }, el("dt", {}, label), el("dd", {}, value));

/** @param {string} title @param {string} unit @param {Tally[]} tallies */
function ranking(title, unit, tallies) {
  const rows = tallies.map(({ term, count }) => el("li", {},
    termView(term),
    el("progress", { max: String(tallies[0].count), value: String(count), "aria-hidden": "true" }),
    el("span", { class: "number" }, figure(count))));
  return el("section", { class: "card" },
    el("div", { class: "bar spread" }, el("h2", {}, title), el("span", { class: "muted" }, unit)),
    rows.length ? el("ol", { class: "ranking" }, ...rows) : el("p", { class: "muted" }, "None beside those of RDF, RDFS and OWL."));
}

/** @param {Example} example */
function exampleCard(example) {
  const card = el("button", { type: "button", class: "card example" },
    el("span", { class: "bar spread" }, el("strong", {}, example.title),
      el("span", { class: "tag" }, example.language === "sparql" ? "SPARQL" : "Tableau")),
    el("code", {}, example.query.replace(/^PREFIX .*/gm, "").trim()));
  card.addEventListener("click", () => openExample(example));
  return card;
}

/** @param {import("./main.js").Visit} visit */
export function summaryView({ summary }) {
  const prefixes = Object.entries(summary.prefixes);
  return el("div", { id: "summary" },
    el("h1", {}, "Summary"),
    el("dl", { class: "facts" },
      fact("Asserted triples", figure(summary.asserted)),
      fact("Inferred triples", figure(summary.inferred)),
      fact("Regime", summary.regime),
      fact("Consistency", el("a", { href: "#/clashes", class: summary.consistent ? "good" : "bad" },
        summary.consistent ? "✓ No clash" : "✕ Inconsistent"))),
    el("div", { class: "columns" },
      ranking("Largest classes", "instances", summary.classes),
      ranking("Most used properties", "triples", summary.properties)),
    el("h2", { class: "section" }, "Try a query"),
    el("div", { class: "examples" }, ...summary.examples.map(exampleCard)),
    el("details", { class: "card" },
      el("summary", {}, `Prefixes (${prefixes.length})`),
      el("p", { class: "muted" }, "Those of the files, and names made up for other common namespaces. Declare the ones that a query uses."),
      el("dl", { class: "prefixes" }, ...prefixes.flatMap(([name, iri]) => [el("dt", {}, `${name}:`), el("dd", {}, outwardView(iri))]))));
}
