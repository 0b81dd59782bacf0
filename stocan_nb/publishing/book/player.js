// Shows the frame of an explorer's state, and follows the moves that states.py found.

const PHONE = matchMedia("screen and (max-width: 640px)");
const SLOW = 150; // milliseconds of waiting for frames, before the player says so

// One row of a picture: all of it, or on a phone the part between two shares of its width.
function addRow(holder, [from, to, panel], post) {
  const row = holder.appendChild(document.createElement("div"));
  row.style.cssText = `--from:${from};--share:${to - from}`;
  const root = row.attachShadow({ mode: "open" });
  // On a phone the smallest labels grow to the rest. A finger needs larger spots, whatever a slide's scale.
  root.innerHTML = `<style>${SHEET}
    .stage { width: calc(100% / var(--share)); translate: calc(-100% * var(--from)) }
    ${panel === null ? "" : `[data-panel]:not([data-panel="${panel}"]) { display: none }`}
    @media ${PHONE.media} { text:is([style*=" 8px"], [style*=" 8.5px"]) { font-size: 9px !important } }
    @media (pointer: coarse) {
      button { min-width: calc(44px / var(--scale, 1)) }
      .stage:has(button:nth-of-type(${CROWD + 1})) button { min-width: calc(24px / var(--scale, 1)) }
    }
    </style><div class="stage"><div></div></div>`;
  const [stage, picture] = root.querySelectorAll("div");
  const showLayers = layersOn(picture);
  const showSpots = spotsOn(stage, post);
  if (!holder.children[1]) picture.role = "img";
  return ([spots, ...layers], caption) => {
    showLayers(layers);
    row.style.setProperty("--points", picture.firstChild.viewBox.baseVal.width);
    showSpots(JSON.parse(spots).filter(({ x }) => from <= x && x < to));
    if (picture.role) picture.ariaLabel = caption;
  };
}

// The averages of the games finished so far. A frame cannot hold them, as it has no past.
function tallyOn(line) {
  const games = [];
  return (scores) => {
    games.push(scores);
    const mean = (name) => games.reduce((sum, game) => sum + game[name], 0) / games.length;
    const means = Object.keys(scores).map((name) => `${name} ${mean(name).toFixed(2)}`);
    if (games.length > 1) line.textContent = `Averages of ${games.length} games: ${means.join(", ")}.`;
  };
}

function startPlayer(figure) {
  const { files, chunk, first, rows, texts } = JSON.parse(figure.querySelector("script").text);
  const holder = figure.querySelector(".panels");
  const status = figure.querySelector("[role=status]");
  const inputs = [...figure.querySelectorAll("input, select")];
  const buttons = [...figure.querySelectorAll("button.move")];
  const playButton = figure.querySelector("button.play");
  const tally = tallyOn(figure.querySelector(".tally"));
  const property = (input) => ({ checkbox: "checked", range: "value" })[input.type] ?? "selectedIndex";
  const frameOf = async (state) => (await load(files[Math.floor(state / chunk)]))[state % chunk];
  let state = 0, frame = first, shown = [], playing = null;
  let moves = Promise.resolve(), unanswered = 0, onPhone, printing = false;

  function layOut() {
    const narrow = PHONE.matches && !printing;
    if (narrow === onPhone) return;
    onPhone = narrow;
    holder.replaceChildren();
    shown = (onPhone ? rows : [[0, 1, null]]).map((row) => addRow(holder, row, touched));
    show();
  }

  function show() {
    for (const row of shown) row(frame.views.at(onPhone ? -1 : 0), frame.caption);
    if (status) status.textContent = frame.caption;
    // A disabled button would drop the keyboard's focus.
    buttons.forEach((button, k) => (button.ariaDisabled = frame.buttons[k] === null));
    figure.dataset.state = state;
    if (unanswered) return; // or a slider would be pulled from the hand
    inputs.forEach((input, k) => {
      input[property(input)] = frame.positions[k];
      if (input.type !== "range") return;
      input.ariaValueText = input.nextSibling.textContent = texts[k][frame.positions[k]];
    });
  }

  // Moves take their turns, since each leads on from the state that the last one reached.
  function move(findTarget) {
    unanswered++;
    return (moves = moves.then(async () => {
      const delay = setTimeout(() => (figure.ariaBusy = true), SLOW);
      let trouble;
      try {
        const target = (await findTarget()) ?? state;
        if (target !== state) {
          frame = await frameOf(target);
          state = target;
          if (frame.scores) tally(frame.scores);
        }
      } catch (error) {
        trouble = error;
        pause();
      }
      clearTimeout(delay);
      figure.ariaBusy = null;
      unanswered--;
      show();
      if (trouble) status.textContent = `This picture could not move: ${trouble.message}.`;
      else loadTheRest();
    }));
  }

  async function loadTheRest() {
    for (const file of files) if (!(await load(file).catch(() => null))) return;
  }

  // Of the states that the arrow keys could take a spot to, the one nearest to the pointer.
  async function nearest(name, [x, y]) {
    const tallness = holder.firstChild.offsetHeight / holder.firstChild.shadowRoot.lastChild.offsetWidth;
    const seen = new Set([state]);
    let best, least = Infinity;
    for (const other of seen) {
      const { views, spots } = await frameOf(other);
      const spot = JSON.parse(views.at(onPhone ? -1 : 0)[0]).find((s) => s.name === name);
      if (!spot) return state;
      const distance = Math.hypot(spot.x - x, (spot.y - y) * tallness);
      if (distance < least) [best, least] = [other, distance];
      for (const next of Object.values(spots[name])) seen.add(next);
    }
    return best;
  }

  function touched({ kind, name, to, by }) {
    pause();
    move(() => (kind === "drag" ? nearest(name, to) : frame.spots[name]?.[by]));
  }

  function pause() {
    playing = null;
    if (playButton) playButton.textContent = PLAY;
  }

  async function play() {
    const k = Number(playButton.dataset.slider), last = texts[k].length - 1, mine = (playing = {});
    playButton.textContent = PAUSE;
    while (playing === mine) {
      await move(() => frame.options[k][(frame.positions[k] + 1) % (last + 1)]);
      if (frame.positions[k] === last) break;
      await new Promise((done) => setTimeout(done, playButton.dataset.pace));
    }
    if (playing === mine) pause();
  }

  inputs.forEach((input, k) => {
    input.autocomplete = "off"; // a browser would otherwise restore its old position
    input.oninput = () => {
      const option = Number(input[property(input)]);
      pause();
      move(() => frame.options[k][option]);
    };
  });
  buttons.forEach((button, k) => {
    button.onclick = ({ detail }) => (detail > 1 && button.matches(".once")) || move(() => frame.buttons[k]);
  });
  if (playButton) playButton.onclick = () => (playing ? pause() : play());
  if (files.length) {
    const getReady = () => load(files[0]).catch(() => {});
    for (const sign of ["pointerdown", "focusin"]) figure.addEventListener(sign, getReady, { once: true });
  }
  PHONE.addEventListener("change", layOut);
  // The browser counts the sheets before it tells of that change, so a phone's rows would add blanks.
  for (const kind of ["beforeprint", "afterprint"]) {
    addEventListener(kind, () => {
      printing = kind === "beforeprint";
      layOut();
    });
  }
  layOut();
}
