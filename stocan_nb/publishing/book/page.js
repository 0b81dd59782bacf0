// Starts a page's players and answers, and makes the page ready for paper.

function startPage() {
  document.querySelectorAll(".player").forEach(startPlayer);
  startAnswers();
  const sidebar = document.querySelector(".bd-sidebar-primary"); // the theme gives it no landmark
  if (sidebar) Object.assign(sidebar, { role: "complementary", ariaLabel: "The course" });
}

if (document.readyState !== "loading") startPage();
else document.addEventListener("readystatechange", startPage, { once: true });

// The theme closes a drawer on a tap outside it, but not on a link to a place on the same page.
addEventListener("click", ({ target }) => target.closest?.("a[href]")?.closest("dialog")?.close());

// A long page takes a while to set its formulas, and would otherwise print some as TeX.
let waitingToPrint = false;
window.printWhenSet = async (button) => {
  if (waitingToPrint) return;
  waitingToPrint = true;
  const words = button?.textContent;
  if (button) Object.assign(button, { textContent: "Setting the formulas…", disabled: true });
  if (document.readyState !== "complete") await new Promise((done) => addEventListener("load", done));
  await window.MathJax?.startup?.promise;
  await document.fonts.ready;
  if (button) Object.assign(button, { textContent: words, disabled: false });
  waitingToPrint = false;
  print();
};

let afterPrinting = () => {};

addEventListener("beforeprint", () => {
  const folded = document.querySelectorAll("article details:not([open])");
  const look = document.documentElement.dataset, theme = look.theme;
  for (const details of folded) details.open = true;
  look.theme = "light";
  afterPrinting = () => {
    for (const details of folded) details.open = false;
    look.theme = theme;
  };
});
addEventListener("afterprint", () => afterPrinting());
