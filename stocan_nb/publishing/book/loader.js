// Fetches the frames that frames.py packed. A file of them is loaded when it is first needed.

const waiting = new Map();

window.stocanFrames = (address, packed) => waiting.get(address)(packed);

function inflate(packed) {
  const bytes = Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

async function unpack(packed) {
  const [pieces, frames] = await inflate(packed);
  for (const frame of frames) frame.views = frame.views.map((view) => view.map((k) => pieces[k]));
  return frames;
}

const files = new Map();

function load(address) {
  if (!files.has(address)) {
    const arrival = new Promise((resolve, reject) => {
      waiting.set(address, resolve);
      const script = Object.assign(document.createElement("script"), { src: address });
      script.onerror = () => {
        files.delete(address); // so that the next move tries again
        reject(new Error(`${address} did not load`));
      };
      document.head.append(script);
    });
    files.set(address, arrival.then(unpack));
  }
  return files.get(address);
}
