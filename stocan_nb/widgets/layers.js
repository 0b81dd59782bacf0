// The browser's half of layers.py.

// A layer that is already on the screen stays, so the browser styles and paints only what is new.
function layersOn(picture) {
  let shown = [];
  return ([opening, ...layers]) => {
    if (!picture.firstChild) {
      picture.innerHTML = `${opening}</svg>`;
      picture.firstChild.setAttribute("aria-hidden", "true");
    }
    let previous = picture.firstChild.firstElementChild;
    const now = [];
    for (const text of layers) {
      const k = shown.findIndex((layer) => layer.text === text);
      if (k < 0) {
        previous.insertAdjacentHTML("afterend", text); // matplotlib escapes every text
        previous = previous.nextElementSibling;
      } else {
        const passed = shown.splice(0, k + 1);
        previous = passed.pop().node;
        for (const { node } of passed) node.remove();
      }
      now.push({ text, node: previous });
    }
    for (const { node } of shown) node.remove();
    shown = now;
  };
}
