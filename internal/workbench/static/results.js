// Reads and shows the answer to a query.
import { button, counted, el, pager, pageSize, table } from "./dom.js";
import { termView } from "./terms.js";

/** @typedef {{name: string, type: string, extension: string}} Format */
/** @typedef {{columns: string[], rows: string[][], cut: boolean, formats: Format[]}} Rows */

/** Formats with a row on each line come first, as a huge answer can be cut short in them. */
export const readable = "text/tab-separated-values, application/n-triples, application/sparql-results+json;q=0.5";

const maxRows = 10_000;
const maxCharacters = 32 << 20;

const rowFormats = [
  { name: "CSV", type: "text/csv", extension: "csv" },
  { name: "TSV", type: "text/tab-separated-values", extension: "tsv" },
  { name: "JSON", type: "application/sparql-results+json", extension: "srj" },
];
const graphFormats = [
  { name: "Turtle", type: "text/turtle", extension: "ttl" },
  { name: "N-Triples", type: "application/n-triples", extension: "nt" },
];

/** Reads at most so many lines, then hangs up, which ends the query. @param {Response} response @param {number} limit */
async function readLines(response, limit) {
  /** @type {string[]} */
  const lines = [];
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = "";
  for (let characters = 0; reader; ) {
    const { done, value } = await reader.read().catch(() => {
      throw new Error("The answer broke off. The query may have passed a limit of the server.");
    });
    if (done) break;
    const parts = value.split("\n");
    parts[0] = unfinished + parts[0];
    unfinished = parts.pop() ?? "";
    for (const part of parts) lines.push(part);
    characters += value.length;
    if (lines.length > limit || characters > maxCharacters) {
      await reader.cancel().catch(() => {}); // what follows is not needed
      return { lines: lines.slice(0, limit), cut: true };
    }
  }
  if (unfinished) lines.push(unfinished);
  return { lines, cut: false };
}

/** @param {Response} response @returns {Promise<Rows | boolean>} */
export async function readAnswer(response) {
  const type = response.headers.get("Content-Type") ?? "";
  if (type.includes("json")) return (await response.json()).boolean;
  if (type.includes("n-triples")) {
    const { lines, cut } = await readLines(response, maxRows);
    const rows = lines.map((line) => /^([^ ]+) ([^ ]+) (.*) \.$/s.exec(line)?.slice(1) ?? [line]);
    return { columns: ["subject", "predicate", "object"], rows, cut, formats: graphFormats };
  }
  const { lines: [head = "", ...lines], cut } = await readLines(response, maxRows + 1);
  if (head === "true" || head === "false") return head === "true";
  return { columns: head.split("\t"), rows: lines.map((line) => line.split("\t")), cut, formats: rowFormats };
}

/** @param {Blob} content @param {Format} format */
export function save(content, format) {
  const href = URL.createObjectURL(content);
  el("a", { href, download: `results.${format.extension}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @param {Rows | boolean} answer @param {(format: Format) => void} download */
export function resultsView(answer, download) {
  if (typeof answer === "boolean") return el("p", { class: "card verdict" }, String(answer));
  const { columns, rows, cut, formats } = answer;
  const page = el("div", { class: "scroll", tabindex: "0", role: "region", "aria-label": "Results" });
  /** @param {string} term The blank nodes of a constructed graph need not be those of the data. */
  const cell = (term) => el("td", {}, !term || (formats === graphFormats && term.startsWith("_:")) ? term : termView(term));
  /** @param {number} offset */
  const show = (offset) => page.replaceChildren(table(columns,
    rows.slice(offset, offset + pageSize).map((row) => el("tr", {}, ...row.map(cell))), "rows"));
  show(0);
  const size = counted(rows.length, formats === graphFormats ? "triple" : "row");
  return el("section", { class: "card flush" },
    el("div", { class: "bar spread" },
      el("h2", {}, cut ? `The first ${size}` : size),
      pager(rows.length, show),
      el("div", { class: "bar", role: "group", "aria-label": "Download" },
        el("span", { class: "muted" }, cut ? "Download all" : "Download"),
        ...formats.map((format) => button(format.name, () => download(format))))),
    page);
}
