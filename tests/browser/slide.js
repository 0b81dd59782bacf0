// Of the slide on show at 1280 × 720: what is off it, the least type of its words and its labels,
// and the least room between a button's words and its border.
() => {
  const slide = document.querySelector(".stocan-deck section.now");
  const floor = document.querySelector(".stocan-deck nav").getBoundingClientRect().top;
  const found = { words: 99, labels: 99, outside: [], room: 99 };

  function visit(node) {
    if (node.matches("script, style, mjx-assistive-mml") || getComputedStyle(node).display === "none") return;
    const speaks = [...node.childNodes].some((part) => part.nodeType === 3 && part.data.trim());
    if (speaks || node.matches("mjx-c, input, select, svg")) {
      const { left, right, bottom, width } = node.getBoundingClientRect();
      const type = parseFloat(getComputedStyle(node).fontSize);
      if (node.matches("text, tspan")) {
        const { a, b } = node.getScreenCTM();
        found.labels = Math.min(found.labels, type * Math.hypot(a, b));
      } else if (!node.matches("input, svg") && width) found.words = Math.min(found.words, type);
      if (width && (left < 0 || right > 1280 || bottom > floor + 1)) found.outside.push(node.outerHTML.slice(0, 80));
    }
    if (node.matches(".jupyter-button, .bar button"))
      found.room = Math.min(found.room, parseFloat(getComputedStyle(node).paddingLeft));
    for (const child of [...node.children, ...(node.shadowRoot?.children ?? [])]) visit(child);
  }

  visit(slide);
  return found;
}
