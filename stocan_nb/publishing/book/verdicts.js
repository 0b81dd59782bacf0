// The verdict on an answer, from the facts that questions.py packed.

function verdictOnChoices({ table, unread }, choices) {
  return table[choices.join(" ")] ?? unread;
}

// Where a text can be read in several ways, a right one counts, and then a known mistake.
function verdictOnText(facts, text) {
  const { sizes, known = [], table, grain, tolerance, margin } = facts;
  const [answer] = text.split("#"); // less any comment
  const all = sizes[0] === 1 ? oneNumber(answer).map((value) => [value]) : severalNumbers(answer);
  const readings = all.filter((numbers) => sizes.includes(numbers.length));
  if (!readings.length) return facts.unread;
  if (table) return table[readings[0].map((x) => Math.round(x * grain)).join(" ")] ?? facts.otherwise;

  const isClose = (a, b) => Math.abs(a - b) <= Math.max(tolerance * Math.max(Math.abs(a), Math.abs(b)), margin);
  for (const [point, verdict] of known) {
    if (readings.some((numbers) => numbers.every((x, k) => isClose(x, point[k])))) return verdict;
  }
  if (facts.otherwise) return facts.otherwise;
  const [[[right]]] = known, distance = (x) => Math.abs(Math.log(Math.abs(x / right)));
  const [value] = readings.flat().sort((a, b) => distance(a) - distance(b));
  return (value > right ? facts.high : facts.low).replace("{}", Number(value.toPrecision(6)));
}
