// The browser's half of spots.py: a button over each place that can be clicked or dragged.

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const CROWD = 8; // with more spots than this, Tab stops only at the first

// Among spots that are clicked, an arrow key goes to the nearest one in its direction.
function hop(from, key) {
  const [right, up] = ARROWS[key];
  const distance = (to) => {
    const [dx, dy] = [to.offsetLeft - from.offsetLeft, from.offsetTop - to.offsetTop];
    const ahead = dx * right + dy * up;
    return ahead > 0 ? ahead + 2 * Math.abs(dx * up + dy * right) : Infinity;
  };
  const others = [...from.parentNode.querySelectorAll("button")];
  const next = others.reduce((a, b) => (distance(b) < distance(a) ? b : a), from);
  next.focus();
}

function makeClickable(button, name, post) {
  button.onclick = () => post({ kind: "nudge", name, by: [0, 0] });
  button.onkeydown = (event) => {
    if (!ARROWS[event.key]) return;
    event.preventDefault();
    hop(button, event.key);
  };
}

// While it is held, the button follows the pointer by itself, and the picture catches up.
function makeDraggable(button, name, post) {
  let held; // the spot as it was when it was picked up
  button.className = "drags";
  button.onpointerdown = (event) => {
    button.setPointerCapture(event.pointerId);
    button.classList.add("held");
    held = button.spot;
  };
  button.onpointermove = (event) => {
    if (!held) return;
    const box = button.parentNode.getBoundingClientRect();
    const to = [(event.clientX - box.left) / box.width, (event.clientY - box.top) / box.height];
    const [x, y] = button.spot.reach.map(([low, high], k) => Math.min(Math.max(to[k], low), high));
    const { offsetWidth, offsetHeight } = button.parentNode; // as they are before a slide is scaled
    button.style.transform = `translate(${(x - held.x) * offsetWidth}px, ${(y - held.y) * offsetHeight}px)`;
    post({ kind: "drag", name, to, replaceable: true });
  };
  button.onpointerup = button.onlostpointercapture = () => {
    held = null;
    button.classList.remove("held");
    place(button);
  };
  button.onkeydown = (event) => {
    if (!ARROWS[event.key]) return;
    event.preventDefault();
    post({ kind: "nudge", name, by: ARROWS[event.key], replaceable: event.repeat });
  };
}

function place(button) {
  const { x, y, size } = button.spot;
  button.style.cssText = `left:${100 * x}%;top:${100 * y}%;width:${100 * size}%`;
}

// The buttons are kept between pictures, so that a drag and the focus survive.
function spotsOn(stage, post) {
  const buttons = new Map();
  return (spots) => {
    for (const [name, button] of buttons) {
      if (spots.some((spot) => spot.name === name)) continue;
      button.remove();
      buttons.delete(name);
    }
    for (const spot of spots) {
      const { name, text, drags } = spot;
      if (!buttons.has(name)) {
        const made = stage.appendChild(document.createElement("button"));
        made.dataset.name = name;
        (drags ? makeDraggable : makeClickable)(made, name, post);
        buttons.set(name, made);
      }
      const button = buttons.get(name);
      if (JSON.stringify(button.spot) === JSON.stringify(spot)) continue;
      button.spot = spot;
      button.setAttribute("aria-label", drags ? `${text}. Move it with the arrow keys.` : text);
      if (spots.length > CROWD) button.tabIndex = name === spots[0].name ? 0 : -1;
      if (!button.classList.contains("held")) place(button);
    }
  };
}
