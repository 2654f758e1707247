// Talks to the server. URLs are relative, so the page works below any path.

/** @typedef {{subject: string, predicate: string, object: string, asserted: boolean}} Triple */

/** A refusal by the server. Line and column count from 1, and are 0 if unknown. */
export class Problem extends Error {
  /** @param {{title?: string, detail?: string, line?: number, column?: number}} problem */
  constructor({ title, detail, line = 0, column = 0 }) {
    super(detail || title);
    this.line = line;
    this.column = column;
  }
}

const tokenKey = `tacit token ${location.pathname}`;

/** @type {Promise<boolean> | null} One dialog serves all requests that wait. */
let asking = null;

/** Resolves to whether the user gave a token. @param {boolean} refused */
function askForToken(refused) {
  const dialog = /** @type {HTMLDialogElement} */ (document.getElementById("token-dialog"));
  const input = /** @type {HTMLInputElement} */ (document.getElementById("token"));
  const note = /** @type {HTMLElement} */ (document.getElementById("token-note"));
  return (asking ??= new Promise((resolve) => {
    if (refused) note.textContent = "The server refused that token.";
    dialog.returnValue = "";
    dialog.addEventListener("close", () => {
      const given = dialog.returnValue === "use";
      if (given) sessionStorage.setItem(tokenKey, input.value.trim());
      input.value = "";
      asking = null;
      resolve(given);
    }, { once: true });
    dialog.showModal();
  }));
}

/**
 * Sends a GET or, with a query, a POST. It throws a Problem unless that succeeds.
 * @param {string} url @param {string} accept @param {AbortSignal} [signal] @param {string} [query]
 */
export async function request(url, accept, signal, query) {
  for (;;) {
    const token = sessionStorage.getItem(tokenKey);
    const headers = new Headers({ Accept: `${accept}, application/problem+json` });
    if (token) headers.set("Authorization", `Bearer ${token}`);
    if (query !== undefined) headers.set("Content-Type", "application/sparql-query");
    const response = await fetch(url, { method: query === undefined ? "GET" : "POST", headers, body: query, signal });
    if (response.ok) return response;
    if (response.status === 401 && (await askForToken(Boolean(token)))) continue;
    if (response.headers.get("Content-Type")?.includes("json")) throw new Problem(await response.json());
    throw new Problem({ title: `Status ${response.status}`, detail: await response.text() });
  }
}

/**
 * @template T
 * @param {string} route @param {Record<string, string>} params @param {AbortSignal} [signal]
 * @returns {Promise<T>}
 */
export async function get(route, params, signal) {
  return (await request(`${route}?${new URLSearchParams(params)}`, "application/json", signal)).json();
}
