// Building elements. Text always goes in as text.
export function el(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value === true) element.setAttribute(name, "");
    else if (value !== false && value != null) element.setAttribute(name, value);
  }
  element.append(...children.flat(Infinity).filter((child) => child != null && child !== false));
  return element;
}

// The order of the <template id="icons"> in editor.html.
const ICONS = ["plus", "x", "chevron", "search", "upload"];

export function icon(name) {
  return document.getElementById("icons").content.children[ICONS.indexOf(name)].cloneNode(true);
}

export function button(label, onclick, symbol) {
  return el("button", { type: "button", class: "button small", onclick }, symbol && icon(symbol), label);
}

export function iconButton(label, symbol, onclick, attributes = {}) {
  const common = { type: "button", class: "button quiet tool", title: label, "aria-label": label, onclick };
  return el("button", { ...common, ...attributes }, icon(symbol));
}

export function latinDigits(text) {
  const digit = (letter) => (letter.charCodeAt(0) & 0xf).toString();
  return text.replace(/[۰-۹٠-٩]/g, digit).replaceAll("٫", ".").replaceAll("٪", "%").replaceAll("−", "-");
}

// <button data-opens="id"> opens that dialog, and <button data-closes> closes its own.
export function wireDialogs() {
  document.addEventListener("click", ({ target }) => {
    target.closest("[data-closes]")?.closest("dialog").close();
    const opener = target.closest("[data-opens]");
    if (opener) document.getElementById(opener.dataset.opens).showModal();
  });
}
