// Presents a deck's page of the site. Its address follows the slide, so a reload keeps the place.

const inAddress = () => (Number(location.hash.slice(1)) || 1) - 1;

const deck = present([...document.querySelectorAll("body > section")], {
  first: inAddress(),
  turned: (now) => history.replaceState(null, "", `#${now + 1}`),
  left: () => location.replace(document.body.dataset.list),
});

addEventListener("hashchange", () => deck.show(inAddress()));
