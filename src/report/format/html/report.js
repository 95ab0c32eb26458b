"use strict";

// The page is complete without this script, which adds the search, the filters and unfolding.

/**
 * Something that a filter can hide: a task, specification, rule, cause, element or line.
 * @typedef {object} Entry
 * @property {HTMLElement} element
 * @property {string} text Its own text in lower case, without that of its children.
 * @property {Entry[]} children
 */

/**
 * @typedef {object} Query
 * @property {string[]} words An entry, or those around it, must hold all of these.
 * @property {boolean} failuresOnly
 * @property {boolean} newOnly
 */

const controls = /** @type {HTMLFormElement} */ (document.getElementById("controls"));
const search = /** @type {HTMLInputElement} */ (document.getElementById("search"));
const failuresOnly = /** @type {HTMLInputElement} */ (document.getElementById("failures-only"));
const newOnly = /** @type {HTMLInputElement | null} */ (document.getElementById("new-only"));
const unfoldButton = /** @type {HTMLButtonElement} */ (document.getElementById("unfold"));
const matches = /** @type {HTMLOutputElement} */ (document.getElementById("matches"));

/** What the current filter has unfolded, and the next one folds again. @type {HTMLDetailsElement[]} */
let unfoldedByFilter = [];
/** @type {HTMLDetailsElement[]} */
let unfoldedForPrint = [];
/** The headed lists of the page. They are read when a filter is first used. @type {Entry[] | undefined} */
let groups;

/**
 * @param {string} selector
 * @returns {HTMLElement[]}
 */
function select(selector) {
  return Array.from(/** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll(selector)));
}

/**
 * @param {HTMLElement} element
 * @returns {Entry}
 */
function readEntry(element) {
  /** @type {Entry} */
  const entry = { element, text: "", children: [] };
  /** @type {(parent: Node) => void} */
  const read = (parent) => {
    for (const node of parent.childNodes) {
      if (node instanceof HTMLElement && node.classList.contains("entry")) {
        entry.children.push(readEntry(node));
      } else if (node instanceof Text) {
        entry.text += node.data.toLowerCase();
      } else {
        read(node);
      }
    }
  };
  read(element);
  return entry;
}

/**
 * Unfolds whatever hides the element, and the element itself.
 * @param {Element} element
 * @returns {HTMLDetailsElement[]} Those that were folded.
 */
function reveal(element) {
  const unfolded = [];
  let folded;
  while ((folded = /** @type {HTMLDetailsElement | null} */ (element.closest("details:not([open])")))) {
    folded.open = true;
    unfolded.push(folded);
  }
  return unfolded;
}

/**
 * Shows an entry if it or one of its children fits the query.
 * @param {Entry} entry
 * @param {Query} query Its words are those that the entries around this one lack.
 * @returns {boolean} Whether the entry is shown.
 */
function applyQuery(entry, query) {
  const { status } = entry.element.dataset;
  const isMet = status === "pass" || status === "unused";
  const isNew = "new" in entry.element.dataset;
  if ((query.failuresOnly && isMet) || (query.newOnly && !isNew)) {
    entry.element.hidden = true;
    return false;
  }

  const missing = query.words.filter((word) => !entry.text.includes(word));
  let isShown = missing.length === 0;
  const completesMatch = isShown && query.words.length > 0;
  for (const child of entry.children) {
    isShown = applyQuery(child, { ...query, words: missing }) || isShown;
  }
  entry.element.hidden = !isShown;

  const isNewElement = query.newOnly && isShown && entry.children.length === 0;
  if ((completesMatch || isNewElement) && entry.element.parentElement) {
    unfoldedByFilter.push(...reveal(entry.element.parentElement));
  }
  return isShown;
}

/** @returns {void} */
function filter() {
  /** @type {Query} */
  const query = {
    words: search.value.toLowerCase().split(/\s+/).filter(Boolean),
    failuresOnly: failuresOnly.checked,
    newOnly: newOnly?.checked ?? false,
  };
  const isFiltered = query.words.length > 0 || query.failuresOnly || query.newOnly;
  fold(unfoldedByFilter);
  unfoldedByFilter = [];

  groups ??= select(".group").map(readEntry);
  for (const group of groups) {
    const shown = group.children.filter((entry) => applyQuery(entry, query));
    // No filter hides that a file could not be checked.
    const hasError = group.element.querySelector(".notice.error") !== null;
    group.element.hidden = isFiltered && shown.length === 0 && !hasError;
  }
  document.body.classList.toggle("is-filtered", isFiltered);
  matches.value = isFiltered ? `Showing ${shownOf("task")} and ${shownOf("specification")}.` : "";
}

/**
 * @param {"task" | "specification"} kind
 * @returns {string} Such as "3 of 20 tasks".
 */
function shownOf(kind) {
  const all = select(`.${kind}`);
  const shown = all.filter((element) => !element.hidden);
  return `${shown.length} of ${all.length} ${kind}${all.length === 1 ? "" : "s"}`;
}

/**
 * @param {HTMLDetailsElement[]} all
 * @returns {void}
 */
function fold(all) {
  for (const details of all) {
    details.open = false;
  }
}

/** @returns {void} */
function toggleAll() {
  const wasUnfolded = unfoldButton.hasAttribute("data-unfolded");
  unfoldButton.toggleAttribute("data-unfolded");
  for (const details of select("details")) {
    details.toggleAttribute("open", !wasUnfolded);
  }
  unfoldButton.textContent = wasUnfolded ? "Unfold all" : "Fold all";
}

/**
 * Unfolds what a link leads to, and lifts a filter that hides it.
 * @param {string} fragment Such as "#model-1".
 * @returns {void}
 */
function follow(fragment) {
  const target = document.getElementById(fragment.slice(1));
  if (!target) {
    return;
  }
  if (target.closest("[hidden]")) {
    controls.reset();
    filter();
  }
  reveal(target);
}

controls.hidden = false;
controls.addEventListener("input", filter);
controls.addEventListener("submit", (event) => event.preventDefault());
unfoldButton.addEventListener("click", toggleAll);
document.addEventListener("click", ({ target }) => {
  if (target instanceof HTMLAnchorElement) {
    follow(target.hash);
  }
});
addEventListener("beforeprint", () => {
  unfoldedForPrint = select(".prints").flatMap(reveal);
});
addEventListener("afterprint", () => fold(unfoldedForPrint));
follow(location.hash);
