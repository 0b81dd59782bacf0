// A clicker sends Page Down and Page Up. jupyterlab-deck binds neither, and steps by cell, so this
// presses its on-screen arrow until the slide has turned. It listens first, or a slider that has
// the focus would take the key. Before any explorer has run, jupyter/settings.json binds the keys.

const ARROW = { PageDown: ":last-child", PageUp: ":first-child" };
const MOST_CELLS = 30; // on one slide
let turning = Promise.resolve();

async function turn(key) {
  const slide = () => document.querySelector(".jp-Deck .jp-Cell.jp-deck-mod-visible");
  const before = slide();
  for (let k = 0; k < MOST_CELLS && slide() === before; k++) {
    const arrow = document.querySelector(`.jp-Deck-Remote-directions > div > button${ARROW[key]}`);
    if (!arrow || arrow.classList.contains("jp-mod-disabled")) return;
    arrow.click();
    await new Promise((done) => setTimeout(done, 40));
  }
}

// Every explorer loads this module afresh, and the page needs one listener.
window.stocanClicker ??= (event) => {
  if (!ARROW[event.key] || document.body.dataset.jpDeckMode !== "presenting") return;
  event.preventDefault();
  event.stopImmediatePropagation();
  turning = turning.then(() => turn(event.key));
};
window.addEventListener("keydown", window.stocanClicker, true);
