// The lecturer's notes, in a window of their own that stays on the laptop's screen.

const PAGE = `<!doctype html><html lang="en"><title>Notes</title><style>
  :root { color-scheme: light dark }
  body { margin: 1em 1.4em; font: 22px/1.4 system-ui, sans-serif }
  h1 { margin: 0.4em 0; font-size: 1.2em } ul { padding: 0; list-style: none } li { margin: 0.6em 0 }
  header, footer { opacity: 0.75 }
  </style><header></header><main><h1></h1><div></div></main><footer></footer></html>`;

// The window takes the same keys as the deck, through `pressed`.
export function notesWindow(slides, pressed) {
  const title = (slide) => slide?.querySelector("h1, h2")?.textContent ?? "";
  const notes = (slide) => slide.querySelector("aside");
  const minutes = (slide) => Number(/([\d.]+) min/.exec(notes(slide)?.textContent)?.[1] ?? 0);
  const total = (some) => some.reduce((sum, slide) => sum + minutes(slide), 0);
  let other, started;

  function show(now) {
    if (now > 0) started ??= Date.now();
    if (!other || other.closed) return;
    const [header, heading, body, footer] = other.document.querySelectorAll("header, h1, div, footer");
    const clock = started ? total(slides.slice(0, 1)) + (Date.now() - started) / 60_000 : 0;
    header.textContent =
      `Slide ${now + 1} of ${slides.length}. It is planned for minute ${total(slides.slice(0, now))} ` +
      `of ${total(slides)}, and you reached it at minute ${Math.round(clock)}.`;
    heading.textContent = title(slides[now]);
    body.innerHTML = notes(slides[now])?.innerHTML ?? "";
    footer.textContent = slides[now + 1] ? `Next: ${title(slides[now + 1])}` : "This is the last slide.";
  }

  function open(now) {
    if (!other || other.closed) {
      other = window.open("", "_blank", "popup,width=820,height=680");
      if (!other) return false;
      other.document.write(PAGE);
      other.document.close();
      other.addEventListener("keydown", pressed);
    }
    show(now);
    other.focus();
    return true;
  }

  return { open, show, close: () => other?.close() };
}
