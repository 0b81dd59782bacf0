// Under a finger: the controls on show that are too small or off the screen.
() => {
  const rows = [...document.querySelectorAll(".panels > div")].map((row) => row.shadowRoot);
  const shown = (root, kinds) => [...root.querySelectorAll(kinds)].filter((e) => e.checkVisibility({ visibilityProperty: true }));
  const faults = [];

  function check(control, least) {
    const target = control.matches("[type=radio], [type=checkbox]") ? (control.closest("label") ?? control) : control;
    const { width, height, left, right } = target.getBoundingClientRect();
    const name = control.outerHTML.slice(0, 100);
    if (Math.min(width, height) < least - 0.5) faults.push(`${Math.round(width)} × ${Math.round(height)}: ${name}`);
    if (control.getRootNode() === document && (left < -1 || right > innerWidth + 1)) faults.push(`off the screen: ${name}`);
  }

  for (const control of shown(document, "button, input, select, summary, a.btn, dialog nav a")) check(control, 44);
  for (const spots of rows.map((row) => shown(row, "button"))) {
    for (const spot of spots) check(spot, spots.length > 8 ? 24 : 44);
  }
  return faults;
}
