// Sphinx finds the pages. This quotes a passage under each result, and opens the page at it.

(() => {
  const address = new URL(location);
  const textOf = (part) => part.textContent.toLowerCase().replaceAll("’", "'");
  const stems = (query) =>
    splitQuery(query).filter((word) => word.length > 2).map((word) => word.replace(/(?<=...)(ies|ing|ed|s|y)$/, ""));

  // In the part of `page` that `id` names: the one with the whole query, or else most of its words.
  function passage(page, id, query) {
    const KINDS = "p, pre, dt, summary";
    const scope = page.getElementById(id) ?? page.querySelector("article");
    if (scope.matches(KINDS)) return scope;
    const score = (part) => {
      const text = textOf(part), words = stems(query).filter((stem) => text.includes(stem)).length;
      const isProse = part.matches("p:not(details *)");
      return 4 * text.includes(query) + 2 * words + (words && isProse);
    };
    const parts = [...scope.querySelectorAll(KINDS)].filter((part) => !part.closest(".no-search"));
    return parts.reduce((best, part) => (score(part) > score(best) ? part : best), parts[0]) ?? scope;
  }

  function quotePassages(query) {
    DOCUMENTATION_OPTIONS.SHOW_SEARCH_SUMMARY = location.protocol !== "file:"; // it may read no other
    Search.makeSearchSummary = (html, _, anchor) => {
      const found = passage(new DOMParser().parseFromString(html, "text/html"), anchor.slice(1), query);
      for (const part of found.querySelectorAll("img, .headerlink")) part.remove();
      for (const link of found.querySelectorAll("a")) link.replaceWith(...link.childNodes);
      const excerpt = Object.assign(document.createElement("p"), { className: "context" });
      excerpt.append(...found.childNodes);
      MathJax.startup.promise.then(() => MathJax.typeset([excerpt]));
      return excerpt;
    };
    const results = document.getElementById("search-results");
    new MutationObserver(() => {
      for (const link of results.querySelectorAll("li > a")) link.search = new URLSearchParams({ highlight: query });
    }).observe(results, { childList: true, subtree: true });
  }

  // Formulas and pictures change the page's height, so they come first.
  async function openAtPassage(query) {
    await window.MathJax?.startup?.promise;
    await document.fonts.ready;
    const found = passage(document, decodeURIComponent(address.hash.slice(1)), query);
    for (const math of found.querySelectorAll(".math *")) math.classList.add("nohighlight");
    for (const words of textOf(found).includes(query) ? [query] : stems(query)) {
      _highlightText(found, words, "highlighted");
    }
    found.classList.add("found");
    found.closest("details")?.setAttribute("open", "");
    found.scrollIntoView({ block: "center", behavior: "instant" });
    address.searchParams.delete("highlight"); // so that a reload keeps the reader's place
    history.replaceState(null, "", address);
  }

  const [asked, followed] = ["q", "highlight"].map((name) => address.searchParams.get(name)?.trim().toLowerCase());
  if (asked && document.getElementById("search-results")) quotePassages(asked);
  if (followed) addEventListener("load", () => openAtPassage(followed));
})();
