// Draws each chart into its figure. Text is only ever set as text.

function element(tag, text = "") {
  const made = document.createElement(tag);
  made.textContent = text;
  return made;
}

function tipMarkup({ title, rows }) {
  const table = element("table");
  for (const [colour, label, value] of rows) {
    const swatch = element("i");
    swatch.style.background = colour;
    const name = element("th", label);
    name.prepend(swatch);
    table.insertRow().append(name, element("td", value));
  }
  return element("strong", title).outerHTML + table.outerHTML;
}

async function draw(place, { spec, tips }) {
  await vegaEmbed(place, spec, {
    actions: false,
    defaultStyle: false,
    renderer: "svg",
    tooltip: { disableDefaultStyle: true, formatTooltip: (index) => tipMarkup(tips[index]) },
  });
}

const charts = JSON.parse(document.getElementById("charts").textContent);
const places = document.querySelectorAll(".chart");
const outcomes = await Promise.allSettled(charts.map((chart, n) => draw(places[n], chart)));
const failures = outcomes.filter((outcome) => outcome.status === "rejected");
failures.forEach((failure) => console.error(failure.reason));
document.documentElement.dataset.charts = failures.length ? "failed" : "drawn";
