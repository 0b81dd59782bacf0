// Reads numbers as students type them. One number is read as exams/typed.py reads it.

const SIGNS = { "×": "*", "·": "*", "÷": "/", "–": "-", "^": "**", "²": "**2", "³": "**3" };
const NUMERAL = /[.,]?\d[\d.,]*(?:[eE][+-]?\d+)?(?: ?%)?/;
const TOKENS = new RegExp(`${NUMERAL.source}|\\*\\*|\\S`, "g");
const WITH_POINT = /^(\d*|[1-9]\d{0,2}(,\d{3})+|[1-9]\d?(,\d\d)+,\d{3})(\.\d*)?(e[+-]?\d+)?$/i;
const WITH_COMMA = /^(\d*|[1-9]\d{0,2}(\.\d{3})+)(,\d*)?(e[+-]?\d+)?$/i;

function tidied(text) {
  return text
    .replace(/[！-～]/g, (wide) => wide.normalize("NFKC"))
    .replace(/["'`“”„‘’«»$£€]/g, "")
    .replaceAll("−", "-")
    .replace(/\s+/g, " ")
    .replace(/^ |[ .,;]+$/g, "");
}

// The comma of 1,234 is a decimal mark, unless it `parts` thousands.
function numeral(token, parts) {
  if (!NUMERAL.test(token)) return NaN;
  const figure = token.replace(/ ?%$/, ""), unit = figure === token ? 1 : 100;
  const isDecimal = !parts && /^[1-9]\d{0,2},\d{3}$/.test(figure);
  if (WITH_POINT.test(figure) && !isDecimal) return Number(figure.replaceAll(",", "")) / unit;
  if (WITH_COMMA.test(figure) && !parts) return Number(figure.replaceAll(".", "").replace(",", ".")) / unit;
  return NaN;
}

// By Python's rules of precedence. NaN if `text` is anything but arithmetic.
function arithmetic(text, parts) {
  const tokens = text.replace(/[×·÷–^²³]/g, (sign) => SIGNS[sign]).match(TOKENS) ?? [];
  const take = (...signs) => signs.includes(tokens[0]) && tokens.shift();
  const finite = (value) => (Number.isFinite(value) ? value : NaN);
  function sum() {
    let value = product(), sign;
    while ((sign = take("+", "-"))) value += sign === "+" ? product() : -product();
    return value;
  }
  function product() {
    let value = power(), sign;
    while ((sign = take("*", "/"))) value = finite(sign === "*" ? value * power() : value / power());
    return value;
  }
  function power() {
    const sign = take("+", "-");
    if (sign) return sign === "+" ? power() : -power();
    const base = take("(") ? sum() + (take(")") ? 0 : NaN) : finite(numeral(tokens.shift() ?? "?", parts));
    return take("**") && !Number.isNaN(base) ? finite(base ** power()) : base;
  }
  const value = sum();
  return tokens.length ? NaN : value;
}

// Each reading: a comma may part thousands, and a raised dot may multiply.
function values(text) {
  text = text.replace(/Fraction\((\d+), ?(\d+)\)/g, "($1/$2)").replace(/(?<=[\d)%]) ?x ?(?=[\d(.])/g, "*");
  return [text, text.replace(/(?<=\d)·(?=\d)/g, ".")]
    .flatMap((reading) => [arithmetic(reading, false), arithmetic(reading, true)])
    .filter(Number.isFinite);
}

// In "3/8 = 0.375 of them" the last step counts, less its words.
function oneNumber(text) {
  const step = tidied(text.split(/[=≈]/).findLast((part) => part.trim()) ?? "");
  const found = values(step), remark = step.match(/^(.+?)[,:]? \(?(?:I |\p{L}{2})\D*$/u);
  return found.length || !remark ? found : values(remark[1]);
}

// Each reading as a list. Its commas may part the numbers, or be their decimal marks.
function severalNumbers(text) {
  const list = tidied(text.split("=").at(-1)).replace(/[[\]{}]/g, ";");
  const read = (piece) => values(piece.trim())[0] ?? values(piece.replace(/^[( ]+|[) ]+$/g, ""))[0];
  return [/[,;]/, /;|, /, /;|,? /, /[,; ]/]
    .map((between) => list.split(between).filter((piece) => /[^ ,()]/.test(piece)).map(read))
    .filter((numbers) => !numbers.includes(undefined));
}
