// What the sliders, lists and buttons above a picture need in JupyterLab.

// ipywidgets leaves its sliders without names, and JupyterLab takes keys from its other controls.
function tend(explorer) {
  for (const handle of explorer.querySelectorAll(".noUi-handle")) {
    const name = handle.closest(".widget-slider").querySelector("label").textContent;
    if (handle.ariaLabel !== name) handle.ariaLabel = name;
  }
  const untended = ":is(select, input, button):not([data-lm-suppress-shortcuts])";
  for (const control of explorer.querySelectorAll(untended))
    control.dataset.lmSuppressShortcuts = "true";
}

// Those controls keep their keys from JupyterLab, but Ctrl+S must still save.
window.stocanSaver ??= (event) => {
  if (event.key !== "s" || !(event.ctrlKey || event.metaKey)) return;
  const keeper = event.target.closest?.(".stocan-explorer [data-lm-suppress-shortcuts]");
  if (!keeper) return;
  delete keeper.dataset.lmSuppressShortcuts;
  setTimeout(() => (keeper.dataset.lmSuppressShortcuts = "true"));
};
window.addEventListener("keydown", window.stocanSaver, true);

// A decision is made by the first click of a double click, and by the first stroke of a held key.
window.stocanOnce ??= (event) => {
  const again = event.detail > 1 || (event.repeat && event.key === "Enter");
  if (!again || !event.target.closest?.(".stocan-once")) return;
  event.stopPropagation();
  event.preventDefault();
};
for (const kind of ["click", "keydown"]) window.addEventListener(kind, window.stocanOnce, true);

// A slider tells Python where it is let go. While it is held, its moves go by the canvas's mailbox,
// since ipywidgets would wait for each picture before it sent the next position.
function watchControls(explorer, post, forget) {
  const watch = new MutationObserver((changes) => {
    if (changes.some(({ type }) => type === "childList")) tend(explorer);
    const handles = [...explorer.querySelectorAll(".noUi-handle")];
    for (const { type, target, oldValue } of changes) {
      if (type === "childList" || target.ariaValueNow === oldValue) continue;
      const slider = handles.indexOf(target), index = Math.round(target.ariaValueNow);
      if (target.matches(".noUi-active")) post({ kind: "slide", slider, index, replaceable: true });
      else forget("slide"); // a key has overtaken the end of a drag
    }
  });
  const moves = { attributeFilter: ["aria-valuenow"], attributeOldValue: true };
  watch.observe(explorer, { childList: true, subtree: true, ...moves });
  tend(explorer);
  return watch;
}
