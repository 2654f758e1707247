// A text area over a hidden copy of its text, which gives it its height and carries the mark of an error.
import { el } from "./dom.js";

export class Editor {
  input = el("textarea", { id: "editor", "aria-label": "Query", "aria-describedby": "error", spellcheck: "false", autocapitalize: "off" });
  #copy = el("pre", { "aria-hidden": "true" });
  element = el("div", { class: "editor" }, this.#copy, this.input);

  constructor() {
    this.input.addEventListener("input", () => this.unmark());
  }

  /** @param {string} text */
  setText(text) {
    this.input.value = text;
    this.unmark();
  }

  unmark() {
    this.#copy.textContent = `${this.input.value} `;
    this.input.removeAttribute("aria-invalid");
  }

  /** Marks the word at a place and puts the caret there. Both count from 1, the column in code points.
   * @param {number} line @param {number} column */
  mark(line, column) {
    const text = `${this.input.value} `;
    const lines = text.split("\n");
    const before = [...lines.slice(0, line - 1), [...(lines[line - 1] ?? "")].slice(0, Math.max(column - 1, 0)).join("")];
    const start = Math.min(before.join("\n").length, text.length - 1);
    const word = /^\S*/.exec(text.slice(start))?.[0] ?? "";
    this.#copy.replaceChildren(text.slice(0, start), el("mark", {}, word), text.slice(start + word.length));
    this.input.setAttribute("aria-invalid", "true");
    this.input.focus();
    this.input.setSelectionRange(start, start);
  }
}
