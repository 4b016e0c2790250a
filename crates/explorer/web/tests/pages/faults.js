/** Runs in the open page, and returns what a reader would find wrong with it, as a list of sentences. */
export function faultsOfLayout() {
  const faults = [];
  for (const fold of document.querySelectorAll("details")) fold.open = true;
  const plots = [...document.querySelectorAll("figure svg")];
  if (plots.length === 0) faults.push("there is no plot");
  if (!document.querySelector("table td")) faults.push("there is no table");
  if (!document.querySelector(".answer")?.textContent) faults.push("there is no answer");
  if (document.querySelector("img, script")) faults.push("text has become markup");
  const page = document.documentElement;
  if (page.scrollWidth > page.clientWidth) faults.push("the page scrolls sideways");
  for (const box of document.querySelectorAll(".fit .scroll, .stacked .scroll")) {
    if (box.scrollWidth > box.clientWidth) faults.push(`the table "${box.ariaLabel}" overflows`);
  }

  const overlap = (a, b) =>
    a.left < b.right && b.left < a.right && a.top + 2 < b.bottom && b.top + 2 < a.bottom;
  for (const plot of plots) {
    const name = plot.parentElement.ariaLabel;
    const frame = plot.getBoundingClientRect();
    if (frame.width < 280) faults.push(`${name} is too small`);
    if (!plot.closest("figure").querySelector("figcaption")?.textContent) {
      faults.push(`${name} has no sentence`);
    }
    if (!plot.querySelector('circle, rect, polygon, polyline:not([stroke="#000000"])')) {
      faults.push(`${name} shows no data`);
    }
    const labels = [...plot.querySelectorAll("text")];
    const boxes = labels.map((label) => label.getBoundingClientRect());
    labels.forEach((label, index) => {
      const [box, text] = [boxes[index], label.textContent.trim()];
      if (box.left < frame.left - 1 || box.right > frame.right + 1) {
        faults.push(`${text} is cut off in ${name}`);
      }
      if (boxes.slice(0, index).some((other) => overlap(box, other))) {
        faults.push(`${text} is overprinted in ${name}`);
      }
      if (getComputedStyle(label).fill !== getComputedStyle(document.body).color) {
        faults.push(`${text} ignores the colour scheme in ${name}`);
      }
    });
  }
  return faults;
}
