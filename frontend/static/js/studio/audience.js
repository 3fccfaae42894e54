// The audience is chosen at the top of the editor or on publishing. Both show the same choice.

document.addEventListener("change", ({ target }) => {
  const isChoice = target instanceof HTMLInputElement || target instanceof HTMLSelectElement;
  if (!isChoice || !target.matches("form[data-after-saving] [name=audience]")) return;
  for (const other of document.querySelectorAll("form[data-after-saving] [name=audience]")) {
    if (other instanceof HTMLSelectElement) other.value = target.value;
    else if (other instanceof HTMLInputElement) other.checked = other.value === target.value;
  }
});
