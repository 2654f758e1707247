// The view in which queries are written and run. It is built once, so it keeps its text and results.
import { Problem, request } from "./api.js";
import { button, el, messageOf } from "./dom.js";
import { Editor } from "./editor.js";
import { readAnswer, readable, resultsView, save } from "./results.js";

const editor = new Editor();
const language = el("select", { id: "language", "aria-label": "Language" },
  el("option", { value: "sparql" }, "SPARQL"), el("option", { value: "tableau" }, "Tableau"));
const examples = el("select", { id: "examples", "aria-label": "Examples" });
const cancel = button("Cancel", () => running?.abort(), { id: "cancel", hidden: "" });
const status = el("span", { id: "status", class: "muted", role: "status" });
const error = el("pre", { id: "error", class: "failure", role: "alert", hidden: "" });
const results = el("div", { id: "results" });
const view = el("div", {},
  el("div", { class: "bar spread title" }, el("h1", {}, "Query"), el("div", { class: "bar" }, examples, language)),
  editor.element,
  el("div", { class: "bar actions" },
    button("Run", run, { id: "run", class: "primary", "aria-keyshortcuts": "Control+Enter" }), cancel, el("kbd", {}, "Ctrl+Enter"), status),
  error, results);

/** @type {AbortController | null} */
let running = null;
let visited = false;

view.addEventListener("keydown", (event) => {
  if (event.key === "Escape") running?.abort();
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    run();
  }
});

/**
 * Runs one cancellable task in place of any other, and reports how it ends.
 * @param {string} doing @param {string} query @param {(signal: AbortSignal) => Promise<void>} task
 */
async function perform(doing, query, task) {
  running?.abort();
  const own = (running = new AbortController());
  const started = performance.now();
  editor.unmark();
  error.hidden = true;
  error.textContent = "";
  cancel.hidden = false;
  status.textContent = doing;
  let outcome = "Cancelled";
  try {
    await task(own.signal);
    outcome = `Done in ${Math.round(performance.now() - started)} ms`;
  } catch (cause) {
    if (!own.signal.aborted) {
      outcome = "";
      error.textContent = messageOf(cause);
      error.hidden = false;
      if (cause instanceof Problem && cause.line && editor.input.value === query) editor.mark(cause.line, cause.column);
    }
  }
  if (running !== own) return;
  running = null;
  if (document.activeElement === cancel) editor.input.focus();
  cancel.hidden = true;
  status.textContent = outcome;
}

function run() {
  const [route, query] = [language.value, editor.input.value];
  /** @param {import("./results.js").Format} format */
  const download = (format) => perform("Downloading…", query, async (signal) => {
    save(await (await request(route, format.type, signal, query)).blob(), format);
  });
  results.replaceChildren();
  perform("Running…", query, async (signal) => {
    const answer = await readAnswer(await request(route, readable, signal, query));
    signal.throwIfAborted();
    results.replaceChildren(resultsView(answer, download));
  });
}

/** @param {import("./summary.js").Example} example */
function load(example) {
  visited = true;
  language.value = example.language;
  editor.setText(example.query);
}

/** @param {import("./summary.js").Example} example */
export function openExample(example) {
  load(example);
  location.hash = "#/query";
  run();
}

/** @param {import("./main.js").Visit} visit */
export function queryView({ summary }) {
  if (!visited) load(summary.examples[0]);
  examples.replaceChildren(el("option", { value: "" }, "Examples…"), ...summary.examples.map(({ title }) => el("option", {}, title)));
  examples.onchange = () => {
    if (examples.selectedIndex > 0) load(summary.examples[examples.selectedIndex - 1]);
  };
  return view;
}
