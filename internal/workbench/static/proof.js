// Draws a proof as a tree: each triple above the premises that it follows from.
import { get } from "./api.js";
import { counted, el, toggle } from "./dom.js";
import { termView } from "./terms.js";

/** @typedef {{subject: string, predicate: string, object: string, basis: string, rule?: string, premises?: number[]}} Step */

// A large proof opens this far by itself, and further on demand.
const openLevels = 6;
const openSteps = 60;

/** @param {import("./api.js").Triple} triple @param {AbortSignal} signal */
export async function proofView({ subject, predicate, object }, signal) {
  /** @type {{steps: Step[]}} */
  const { steps } = await get("proof", { triple: `${subject} ${predicate} ${object}` }, signal);
  /** @type {Set<number>} A step that is used again starts closed. */
  const drawn = new Set();

  /** @param {number} index @param {number} level @returns {HTMLElement} */
  function branch(index, level) {
    const step = steps[index];
    const { premises = [] } = step;
    const open = !drawn.has(index) && level < openLevels && drawn.size < openSteps;
    drawn.add(index);
    const below = el("ul");
    const fill = () => premises.forEach((premise) => below.append(branch(premise, level + 1)));
    return el("li", {},
      el("div", { class: `node step ${step.basis}` },
        premises.length > 0 && toggle("Premises", below, fill, open),
        el("span", { class: "statement" }, termView(step.subject), " ", termView(step.predicate), " ", termView(step.object)),
        el("span", { class: "tag" }, step.rule ? `∴ ${step.rule}` : step.basis)),
      premises.length > 0 && below);
  }

  return el("section", { id: "proof", "aria-label": "Proof" },
    el("p", { class: "muted" }, `A proof from ${counted(steps.length, "triple")}. Each step follows by its rule from those below it.`),
    el("ul", { class: "tree" }, branch(0, 0)));
}
