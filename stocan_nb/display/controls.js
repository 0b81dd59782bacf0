// What the sliders, lists and buttons above a picture need in JupyterLab.

// ipywidgets leaves its sliders without names, and JupyterLab takes keys from its other controls.
function tend(explorer) {
  for (const slider of explorer.querySelectorAll(".widget-slider")) {
    const name = slider.querySelector("label").textContent;
    slider.querySelector(".noUi-handle")?.setAttribute("aria-label", name);
  }
  for (const control of explorer.querySelectorAll("select, input, button"))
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
