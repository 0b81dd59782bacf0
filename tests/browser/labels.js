// On a phone's page or a slide: the labels, in any frame of this player, that are cut off or that collide,
// and how many pixels high the smallest is.
async (figure) => {
  const { files, rows, first } = JSON.parse(figure.querySelector("script").text);
  const root = figure.querySelector(".panels > div").shadowRoot;
  const scales = [...figure.querySelectorAll(".panels > div")].map((row) => row.shadowRoot.querySelector("svg").getScreenCTM().a);
  const holder = root.querySelector("svg").parentNode;
  root.querySelector("style").textContent += "[data-panel] { display: inline !important }";

  async function unpack(src) {
    const packed = await new Promise((done) => {
      window.stocanFrames = (_, text) => done(text);
      document.head.append(Object.assign(document.createElement("script"), { src }));
    });
    const bytes = Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0));
    return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
  }

  // Each label's edges, as shares of the picture.
  function measure(layers) {
    holder.innerHTML = `${layers.join("")}</svg>`;
    const { x, y, width, height } = holder.firstChild.getBoundingClientRect();
    return [...holder.querySelectorAll("text")].map((text) => {
      const box = text.getBoundingClientRect();
      const panel = Number(text.closest("[data-panel]")?.dataset.panel);
      const sizes = [...(text.children.length ? text.children : [text])].map((part) => getComputedStyle(part).fontSize);
      return {
        words: text.textContent,
        panel,
        type: Math.min(...sizes.map(parseFloat)) * (scales[rows.findIndex((row) => row[2] === panel)] ?? Math.min(...scales)),
        left: (box.left - x) / width,
        right: (box.right - x) / width,
        top: (box.top - y) / height,
        bottom: (box.bottom - y) / height,
      };
    }).filter((label) => label.right > label.left);
  }

  function isCut({ panel, left, right, top, bottom }) {
    const [from, to] = rows.find((row) => row[2] === panel) ?? [0, 1];
    return left < Math.max(0, from) - 0.003 || right > Math.min(1, to) + 0.003 || top < -0.01 || bottom > 1.01;
  }

  function collide(a, b) {
    if (a.left === b.left && a.top === b.top) return false; // one handle hides another
    const across = Math.min(a.right, b.right) - Math.max(a.left, b.left);
    const down = Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
    return across > 0.004 && down > 0.4 * Math.min(a.bottom - a.top, b.bottom - b.top);
  }

  const faults = new Set(), captions = new Set();
  let count = 0, type = Infinity;
  for (const file of files.length ? files : [null]) {
    const [pieces, frames] = file ? await unpack(file) : [null, [first]];
    for (const frame of frames) {
      const layers = frame.views.at(-1).slice(1).map((k) => pieces?.[k] ?? k);
      const labels = measure(layers.filter((layer) => /<svg|<text/.test(layer)));
      captions.add(frame.caption);
      count += labels.length;
      labels.forEach((a, k) => {
        type = Math.min(type, a.type);
        if (isCut(a)) faults.add(`${a.words} is cut`);
        for (const b of labels.slice(0, k)) if (collide(a, b)) faults.add(`${a.words} meets ${b.words}`);
      });
    }
  }
  return { file: files[0], count, type, faults: [...faults], captions: [...captions] };
}
