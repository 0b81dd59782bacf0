// Shows slides over the whole window, in JupyterLab and on the site. The host makes the slides:
// each is a <section>, with its notes in an <aside>.

import { notesWindow } from "./notes.js";

const [WIDTH, HEIGHT] = [1280, 720];
const CLICKER = { PageDown: 1, PageUp: -1 };
const ARROWS = { ArrowRight: 1, ArrowDown: 1, " ": 1, ArrowLeft: -1, ArrowUp: -1 };
const FRAME = `<div class="stage"><nav aria-label="Slides">
  <button name="back" aria-label="Previous slide">‹</button><output aria-label="Slide"></output>
  <button name="on" aria-label="Next slide">›</button><span role="alert"></span>
  <button name="notes">Notes<kbd> (N)</kbd></button><button name="full">Full screen<kbd> (F)</kbd></button>
  <button name="exit">Exit<kbd> (Esc)</kbd></button></nav></div>`;

// `turned` hears of each slide that is shown, `left` of the way out, and `restart` of the key R.
export function present(slides, { first = 0, turned = () => {}, left, restart }) {
  const deck = document.body.appendChild(document.createElement("main"));
  Object.assign(deck, { className: "stocan-deck", innerHTML: FRAME, tabIndex: -1 });
  deck.dataset.lmSuppressShortcuts = "true";
  const [stage, counter, news] = deck.querySelectorAll(".stage, output, [role=alert]");
  stage.prepend(...slides);
  const behind = [...document.body.children].filter((node) => node !== deck && !node.inert);
  for (const node of behind) node.inert = true;
  const notes = notesWindow(slides, pressed);
  const listening = new AbortController();
  let now = 0, typed = "", tabbed = false;

  function show(number) {
    now = Math.max(0, Math.min(slides.length - 1, number));
    slides.forEach((slide, k) => slide.classList.toggle("now", k === now));
    counter.value = `${now + 1} / ${slides.length}`;
    deck.classList.remove("blank");
    deck.focus();
    [typed, tabbed] = ["", false];
    notes.show(now);
    turned(now);
  }

  function exit() {
    listening.abort();
    notes.close();
    for (const node of behind) node.inert = false;
    left(); // while the slides are still on the page, as JupyterLab's widgets require
    deck.remove();
  }

  const say = (text) => (news.textContent = text);
  const enterFullScreen = () => document.documentElement.requestFullscreen?.().catch(() => {});
  const actions = {
    back: () => show(now - 1),
    on: () => show(now + 1),
    notes: () => say(notes.open(now) ? "" : "Allow pop-ups, to see the notes."),
    full: () => (document.fullscreenElement ? document.exitFullscreen() : enterFullScreen()),
    exit,
  };
  const blank = () => deck.classList.toggle("blank");
  // A clicker's other buttons send F5, which would reload the page, and a full stop or B.
  const keys = {
    n: actions.notes, f: actions.full, F5: enterFullScreen, Escape: exit, b: blank, ".": blank,
    Home: () => show(0), End: () => show(slides.length),
  };

  // Some clickers send arrows, so a control keeps those only if it was reached with Tab.
  function meaning(key) {
    if (CLICKER[key]) return () => show(now + CLICKER[key]);
    if (key === "Escape") return exit;
    if (/^r$/i.test(key) && !document.activeElement.matches("select, textarea, [type=text]")) return restart;
    if (tabbed && document.activeElement !== deck) return null;
    if (ARROWS[key]) return () => show(now + ARROWS[key]);
    if (/^\d$/.test(key)) return () => (counter.value = `${(typed = typed.slice(-1) + key)} Enter`);
    if (key === "Enter" && typed) return () => show(typed - 1);
    return keys[key.length === 1 ? key.toLowerCase() : key];
  }

  function pressed(event) {
    if (event.key === "Tab") tabbed = true;
    const act = !(event.ctrlKey || event.metaKey || event.altKey) && meaning(event.key);
    if (!act) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    act();
  }

  function fit() {
    const kept = (edge) => parseFloat(getComputedStyle(deck).getPropertyValue(edge)) || 0; // for fingers
    const [width, height] = [innerWidth - kept("--side"), innerHeight - kept("--foot")];
    deck.style.setProperty("--scale", Math.min(width / WIDTH, height / HEIGHT));
  }

  const { signal } = listening;
  addEventListener("keydown", pressed, { capture: true, signal });
  addEventListener("pointerdown", () => (tabbed = false), { capture: true, signal });
  addEventListener("resize", fit, { signal });
  addEventListener("pagehide", notes.close, { signal });
  for (const button of stage.lastChild.querySelectorAll("button")) button.onclick = actions[button.name];
  fit();
  show(first);
  return { show, say, exit };
}
