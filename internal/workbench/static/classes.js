// The class hierarchy, fetched a level at a time.
import { get } from "./api.js";
import { button, counted, el, failure, figure, toggle } from "./dom.js";
import { shorten, termView } from "./terms.js";

/** @typedef {{term: string, equivalents?: string[], names: number, instances: number, subclasses: number}} Class */

/** @param {Class} shown @param {AbortSignal} signal @param {boolean} open @returns {HTMLElement} */
function branch({ term, equivalents = [], names, instances, subclasses }, signal, open) {
  const below = el("ul");
  const unsent = names - 1 - equivalents.length;
  const fill = () => extend(below, { term }, 0, signal);
  return el("li", {},
    el("div", { class: "node" },
      subclasses > 0 ? toggle(`Subclasses of ${shorten(term)}`, below, fill, open) : el("span", { class: "leaf" }),
      el("span", { class: "statement" }, termView(term), ...equivalents.flatMap((name) => [" ≡ ", termView(name)]),
        unsent > 0 && ` and ${figure(unsent)} more`),
      instances > 0 && el("span", { class: "tag" }, counted(instances, "instance"))),
    subclasses > 0 && below);
}

/**
 * Appends a page of subclasses to a list, or of roots if parent names no term.
 * @param {HTMLElement} list @param {{term?: string}} parent @param {number} offset @param {AbortSignal} signal
 */
async function extend(list, parent, offset, signal) {
  try {
    /** @type {{classes: Class[], total: number}} */
    const { classes, total } = await get("api/classes", { ...parent, offset: String(offset) }, signal);
    const branches = classes.map((shown, i) => branch(shown, signal, !parent.term && offset + i === 0));
    list.append(...branches);
    if (offset > 0) branches[0]?.querySelector("a")?.focus();
    if (total === 0) list.append(el("li", { class: "muted" }, "There are no named classes here."));
    const next = offset + classes.length;
    if (next >= total) return;
    const more = el("li", {}, button(`Show more (${figure(total - next)} left)`, () => {
      more.remove();
      extend(list, parent, next, signal);
    }));
    list.append(more);
  } catch (error) {
    list.append(el("li", {}, failure(error)));
  }
}

/** @param {import("./main.js").Visit} visit */
export async function classesView({ signal }) {
  const roots = el("ul", { id: "classes", class: "tree" });
  await extend(roots, {}, 0, signal);
  return el("div", {},
    el("h1", {}, "Classes"),
    el("p", { class: "muted" }, "Named classes with their direct subclasses, the fullest first. Counts include inferred instances, and ≡ joins equivalent classes."),
    el("div", { class: "card scroll" }, roots));
}
