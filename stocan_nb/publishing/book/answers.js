// A lesson's answers and predictions: checks them, counts them, and keeps them in this browser.

// Sites on one host share their storage, and so may those that are opened from files.
const OURS = `stocan-nb ${new URL(".", location).pathname}`;

// Where a browser refuses to store anything, the answers last as long as the page.
function withStorage(use) {
  try {
    return use(localStorage);
  } catch {
    return null;
  }
}

function forget(start) {
  withStorage((storage) => Object.keys(storage).forEach((key) => key.startsWith(start) && storage.removeItem(key)));
}

function startQuestion(form, keep, recount) {
  const fields = [...form.querySelectorAll("input, select")], status = form.querySelector("[role=status]");
  const show = (verdict) => {
    status.textContent = verdict;
    form.dataset.mark = verdict[0] ?? "";
    recount();
  };
  let facts;
  async function check() {
    const known = await (facts ??= inflate(form.dataset.packed));
    const typed = fields.map((field) => field.value);
    show(form.querySelector("select") ? verdictOnChoices(known, typed) : verdictOnText(known, typed[0]));
  }
  const save = (checked) => keep({ typed: fields.map((field) => field.value), checked });
  form.oninput = () => (save(false), show("")); // a verdict never stands beside another answer
  form.onsubmit = (event) => (event.preventDefault(), save(true), check());
  form.onreset = () => show("");
  return ({ typed, checked }) => {
    fields.forEach((field, k) => (field.value = typed[k] ?? ""));
    if (checked) check();
  };
}

function startPrediction(form, keep, recount) {
  const buttons = [...form.querySelectorAll("input")];
  form.autocomplete = "off";
  form.onchange = () => (keep({ chosen: buttons.findIndex((button) => button.checked) }), recount());
  return ({ chosen }) => buttons.forEach((button, k) => (button.checked = k === chosen));
}

function startLesson(score) {
  const lesson = score.closest(".lesson, article");
  const stem = lesson.dataset.stem ?? decodeURIComponent(location.pathname).match(/([^/]*?)(\.html)?$/)[1];
  const questions = [...lesson.querySelectorAll("form.question")];
  const predictions = [...lesson.querySelectorAll("form:has([name=pick])")];
  function recount() {
    const solved = questions.filter((form) => form.dataset.mark === "✓");
    const made = predictions.filter((form) => form.querySelector(":checked"));
    score.querySelector("[role=status]").textContent = [
      questions.length && `Exercises solved here: ${solved.length} of ${questions.length}.`,
      predictions.length && `Predictions made: ${made.length} of ${predictions.length}.`,
    ].filter(Boolean).join(" ");
  }
  const names = [];
  for (const form of [...questions, ...predictions]) {
    const name = form.dataset.name ?? form.textContent;
    const key = `${OURS} ${stem}/${name} ${names.filter((other) => other === name).length}`;
    const keep = (answer) => withStorage((storage) => storage.setItem(key, JSON.stringify(answer)));
    const restore = (questions.includes(form) ? startQuestion : startPrediction)(form, keep, recount);
    const kept = withStorage((storage) => JSON.parse(storage.getItem(key)));
    if (kept) restore(kept);
    names.push(name);
  }
  score.querySelector("button").onclick = () => {
    if (!confirm("Clear your answers and predictions in this lesson?")) return;
    forget(`${OURS} ${stem}/`);
    for (const form of [...questions, ...predictions]) form.reset();
    recount();
  };
  recount();
}

function startAnswers() {
  document.querySelectorAll(".score").forEach(startLesson);
  const clearAll = document.querySelector("button.clear-all");
  if (location.protocol === "file:") clearAll?.remove(); // Firefox gives each file a storage of its own
  clearAll?.addEventListener("click", () => {
    if (!confirm("Clear your answers and predictions in every lesson?")) return;
    forget(`${OURS} `);
    clearAll.textContent = "Cleared";
  });
}
