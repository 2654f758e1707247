// Shows terms, which arrive in N-Triples form.
import { el } from "./dom.js";

/** @type {[string, string][]} Names and namespaces, the longest namespace first. */
let prefixes = [];

/** @param {Record<string, string>} declared */
export function usePrefixes(declared) {
  prefixes = Object.entries(declared).sort((a, b) => b[1].length - a[1].length);
}

/** Returns the prefix with its colon, or "", and the rest. @param {string} term */
function split(term) {
  if (!term.startsWith("<")) return ["", term];
  const iri = term.slice(1, -1);
  for (const [name, namespace] of prefixes) {
    if (iri.startsWith(namespace) && !/[/#?]/.test(iri.slice(namespace.length))) return [`${name}:`, iri.slice(namespace.length)];
  }
  return ["", term];
}

/** @param {string} term */
export const shorten = (term) => split(term).join("");

/** @type {Record<string, string>} */
const escapes = { t: "\t", n: "\n", r: "\r", '"': '"', "\\": "\\" };
const longestShown = 2000;

/** @param {string} term */
function literal(term) {
  const end = term.lastIndexOf('"');
  if (end < 1) return el("span", { class: "literal" }, term); // a bare number or boolean
  const text = term.slice(1, end).replace(/\\(.)/g, (escape, letter) => escapes[letter] ?? escape);
  const suffix = term.slice(end + 1);
  const cut = text.length > longestShown;
  return el("span", { class: "literal" },
    el("bdi", {}, `"${text.slice(0, longestShown)}${cut ? "…" : '"'}`),
    cut && el("span", { class: "muted" }, " (cut short) "),
    el("span", { class: "muted" }, suffix.startsWith("^^") ? `^^${shorten(suffix.slice(2))}` : suffix));
}

/** @param {string} term */
export const resourceRoute = (term) => `#/resource?term=${encodeURIComponent(term)}`;

/** Shows a literal as text, and any other term as a way to its page in the workbench. @param {string} term */
export function termView(term) {
  if (!term.startsWith("<") && !term.startsWith("_:")) return literal(term);
  const [prefix, rest] = split(term);
  return el("a", { class: "term", href: resourceRoute(term), title: term }, prefix && el("span", { class: "prefix" }, prefix), rest);
}

/** Shows an IRI in full. Only http and https lead out of the workbench. @param {string} iri */
export function outwardView(iri) {
  if (!/^https?:\/\//i.test(iri)) return el("span", {}, iri);
  return el("a", { href: iri, target: "_blank", rel: "noopener noreferrer" }, iri, " ↗");
}
