// Starts a page's players, and makes the page ready for paper.

function startPage() {
  document.querySelectorAll(".player").forEach(startPlayer);
  const sidebar = document.querySelector(".bd-sidebar-primary"); // the theme gives it no landmark
  if (sidebar) Object.assign(sidebar, { role: "complementary", ariaLabel: "The course" });
}

if (document.readyState !== "loading") startPage();
else document.addEventListener("readystatechange", startPage, { once: true });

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
