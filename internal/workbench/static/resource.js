// The page of one term: the triples in which it is subject, object or predicate.
import { get } from "./api.js";
import { counted, el, failure, pager, pageSize } from "./dom.js";
import { outwardView, shorten } from "./terms.js";
import { roles, triplesTable } from "./triples.js";

/** @typedef {{term: string, triples: import("./api.js").Triple[], total: number, folded: number, cut: boolean}} Page */

/** @type {import("./triples.js").Role[]} */
const sections = ["subject", "object", "predicate"];

/** @param {import("./main.js").Visit} visit */
export async function resourceView({ params, signal }) {
  const trivial = el("input", { id: "trivial", type: "checkbox" });
  const body = el("div", { id: "triples" });

  /** @param {string} role @param {number} offset @returns {Promise<Page>} */
  const ask = (role, offset) => get("api/resource", {
    term: params.get("term") ?? "", role, offset: String(offset), limit: String(pageSize), trivial: String(trivial.checked),
  }, signal);

  /** @param {import("./triples.js").Role} role @param {Page} first */
  function section(role, { triples, total, folded, cut }) {
    const others = roles.filter((other) => other !== role);
    const page = el("div", {}, total > 0 && triplesTable(triples, others));
    let wanted = 0;
    /** @param {number} offset */
    const show = async (offset) => {
      wanted = offset;
      const content = await ask(role, offset).then((next) => triplesTable(next.triples, others), failure);
      if (wanted === offset) page.replaceChildren(content);
    };
    const notes = [counted(total, "triple"), folded && `${counted(folded, "trivial one")} hidden`, cut && "a query finds more"];
    return el("section", { class: "card flush" },
      el("div", { class: "bar spread" },
        el("div", { class: "bar" }, el("h2", {}, `As ${role}`), el("span", { class: "muted" }, notes.filter(Boolean).join(" · "))),
        pager(total, show)),
      page);
  }

  async function fill() {
    const asked = trivial.checked;
    const pages = [];
    for (const role of sections) pages.push(await ask(role, 0)); // in turn, as a server may allow few requests at once
    const cards = pages.flatMap((page, i) => (page.total + page.folded > 0 ? [section(sections[i], page)] : []));
    if (cards.length === 0) cards.push(el("p", { class: "card muted" }, "No triple mentions this term."));
    if (asked === trivial.checked) body.replaceChildren(...cards);
    return pages[0].term;
  }

  trivial.addEventListener("change", () => fill().catch((error) => body.replaceChildren(failure(error))));
  const term = await fill();
  return el("div", {},
    el("div", { class: "bar spread title" },
      el("div", {}, el("h1", {}, shorten(term)), term.startsWith("<") && el("p", { class: "iri" }, outwardView(term.slice(1, -1)))),
      el("label", { class: "bar" }, trivial, "Show trivial inferences")),
    body);
}
