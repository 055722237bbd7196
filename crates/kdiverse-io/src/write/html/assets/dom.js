// Building elements. Strings only ever become text nodes, so no name can act as markup.

function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== null) element.setAttribute(name, value);
  }
  for (const child of children.flat(Infinity)) {
    if (child !== null && child !== false) element.append(child);
  }
  return element;
}

const html = (tag, attributes = {}, ...children) => filled(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

const aside = (...children) => html("p", { class: "aside" }, children);
const button = (label, onclick, attributes = {}) =>
  html("button", { type: "button", onclick, ...attributes }, label);
const scroller = (content, label) =>
  html("div", { class: "scroller", role: "group", "aria-label": label, tabindex: 0 }, content);

/** Reveals one of the template's sections, and adds to it. */
function showSection(id, ...children) {
  const section = document.getElementById(id);
  section.hidden = false;
  return filled(section, {}, children);
}

const range = (length) => Array.from({ length }, (_, index) => index);
const clamp = (value, low, high) => Math.max(low, Math.min(high, value));
const greatest = (values, floor = -Infinity) => values.reduce((a, b) => Math.max(a, b), floor);
const least = (values) => values.reduce((a, b) => Math.min(a, b), Infinity);
const grouped = (number) => number.toLocaleString("en-US", { maximumFractionDigits: 2 });
const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** Up to `most` of the items, evenly spaced, with the first and the last. */
function evenSample(items, most) {
  if (items.length <= most) return items;
  return range(most).map((step) => items[Math.floor((step * (items.length - 1)) / (most - 1))]);
}
