// The browser's half of canvas.py. Python draws every picture; this shows it and reports input.

const DARK = 'body[data-jp-theme-light="false"], body.vscode-dark, html[theme="dark"]';
const PATIENCE = 1500; // milliseconds without a new picture before asking whether anyone is there
const SIGNS_OF_LIFE = ["change:frame", "change:answered", "msg:custom"];
const ADVICE =
  "Python is not answering, so this picture may not match its controls. " +
  "If a cell is running, wait for it. Otherwise press ▶▶ in the toolbar, to run the notebook again.";

// A few messages may be on their way at once, so that Python draws while the browser paints.
// Python says how many. Past that, a newer move replaces one that is still waiting.
function mailbox(model, sent) {
  let unanswered = 0;
  const waiting = [];
  const flush = () => {
    while (waiting.length && unanswered < model.get("room")) {
      unanswered++;
      model.send(waiting.shift());
      sent();
    }
  };
  model.on("change:answered", () => {
    unanswered = Math.max(0, unanswered - 1);
    queueMicrotask(flush); // or this answer's picture could pass for a reply to the next move
  });
  model.on("msg:custom", ({ kind }) => {
    // Python answers in order, so after a ping's answer any that is still missing has been lost.
    if (kind === "here") unanswered = 0;
    flush();
  });
  const post = (message) => {
    const last = waiting.at(-1);
    if (message.replaceable && last?.replaceable && last.name === message.name) waiting.pop();
    waiting.push(message);
    flush();
  };
  const forget = (kind) => waiting.at(-1)?.kind === kind && waiting.pop();
  return { post, forget };
}

function render({ model, el }) {
  el.classList.add("stocan-canvas");
  el.dataset.lmSuppressShortcuts = "true";
  const root = el.attachShadow({ mode: "open" });
  root.innerHTML = `<style></style><div class="stage"><div role="img"></div>
    <p class="advice" part="advice" role="alert" hidden></p></div>
    <div class="caption" part="caption"></div>`;
  root.querySelector("style").textContent = model.get("sheet");
  const [stage, picture, advice, caption] = root.querySelectorAll("div, p");
  advice.textContent = ADVICE;
  for (const sign of SIGNS_OF_LIFE) model.on(sign, reassure);
  const { post, forget } = mailbox(model, wonder);
  const showLayers = layersOn(picture);
  const showSpots = spotsOn(stage, post);
  let doubt, beat, tended;

  function show() {
    const { layers, alt, spots } = model.get("frame");
    showLayers(layers);
    showSpots(spots);
    picture.setAttribute("aria-label", alt);
    el.dataset.frames = 1 + Number(el.dataset.frames ?? 0);
  }

  function say() {
    caption.innerHTML = model.get("caption");
  }

  // Play asks for the next step only once the last one is on the screen.
  function play() {
    clearTimeout(beat);
    const pace = model.get("pace");
    if (pace) beat = setTimeout(() => post({ kind: "tick" }), pace);
  }

  function reassure() {
    clearTimeout(doubt);
    advice.hidden = true;
  }

  function used(event) {
    if (event.composedPath()[0].closest?.("button, select, input, .widget-slider")) wonder();
  }

  function wonder() {
    clearTimeout(doubt);
    doubt = setTimeout(() => {
      doubt = setTimeout(() => (advice.hidden = false), 2 * PATIENCE);
      model.send({ kind: "ping" });
    }, PATIENCE);
  }

  const theme = () => stage.classList.toggle("dark", Boolean(document.querySelector(DARK)));
  const themeWatch = new MutationObserver(theme);
  for (const node of [document.body, document.documentElement])
    themeWatch.observe(node, { attributeFilter: ["data-jp-theme-light", "class", "theme"] });

  // The canvas has a size once it is on the page, and only then can it find its explorer.
  const arrival = new ResizeObserver(() => {
    const explorer = el.closest(".stocan-explorer");
    if (!explorer || tended) return;
    tended = watchControls(explorer, post, forget);
    for (const kind of ["pointerup", "keyup", "change"])
      explorer.addEventListener(kind, used, true);
  });
  arrival.observe(el);

  model.on("change:frame", show);
  model.on("change:caption", say);
  for (const cue of ["change:pace", ...SIGNS_OF_LIFE]) model.on(cue, play);
  theme();
  show();
  say();
  play();
  return () => {
    for (const watch of [themeWatch, arrival, tended]) watch?.disconnect();
    for (const timer of [doubt, beat]) clearTimeout(timer);
  };
}

export default { render };
