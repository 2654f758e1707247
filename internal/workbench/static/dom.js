// Builds elements. Strings become text nodes, so data is never read as markup.

/** @typedef {Node | string | false | null | undefined} Child */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} [attributes]
 * @param {...Child} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function el(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  for (const child of children) if (child) element.append(child);
  return element;
}

/** @param {string} label @param {() => void} act @param {Record<string, string>} [attributes] */
export function button(label, act, attributes = {}) {
  const element = el("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", act);
  return element;
}

/** @param {number} n */
export const figure = (n) => n.toLocaleString("en");

/** @param {number} n @param {string} one @param {string} [many] */
export const counted = (n, one, many = `${one}s`) => `${figure(n)} ${n === 1 ? one : many}`;

/** @param {unknown} error */
export const messageOf = (error) => (error instanceof Error ? error.message : String(error));

/** @param {unknown} error */
export const failure = (error) => el("p", { class: "failure", role: "alert" }, messageOf(error));

/** @param {string[]} headings @param {HTMLElement[]} rows @param {string} kind */
export function table(headings, rows, kind) {
  const head = el("tr", {}, ...headings.map((heading) => el("th", { scope: "col" }, heading)));
  return el("table", { class: kind }, el("thead", {}, head), el("tbody", {}, ...rows));
}

export const pageSize = 50;

/**
 * Returns the controls that turn pages, or nothing if one page holds all.
 * @param {number} total @param {(offset: number) => void} show
 */
export function pager(total, show) {
  if (total <= pageSize) return null;
  let offset = 0;
  const place = el("span", { class: "muted", role: "status" });
  const previous = button("Previous", () => turn(-pageSize));
  const next = button("Next", () => turn(pageSize));
  const label = () => {
    place.textContent = `${figure(offset + 1)}–${figure(Math.min(offset + pageSize, total))} of ${figure(total)}`;
    // Unlike disabled, this keeps the keyboard's focus.
    previous.setAttribute("aria-disabled", String(offset === 0));
    next.setAttribute("aria-disabled", String(offset + pageSize >= total));
  };
  /** @param {number} step */
  function turn(step) {
    if (offset + step < 0 || offset + step >= total) return;
    offset += step;
    label();
    show(offset);
  }
  label();
  return el("div", { class: "bar pager" }, place, previous, next);
}

/**
 * Returns a button that shows and hides a list, which fill fills on first use.
 * @param {string} label @param {HTMLElement} list @param {() => void} fill @param {boolean} open
 */
export function toggle(label, list, fill, open) {
  let filled = false;
  /** @param {boolean} shown */
  const show = (shown) => {
    list.hidden = !shown;
    control.setAttribute("aria-expanded", String(shown));
    if (shown && !filled) {
      filled = true;
      fill();
    }
  };
  const control = button("", () => show(Boolean(list.hidden)), { class: "toggle", "aria-label": label });
  show(open);
  return control;
}
