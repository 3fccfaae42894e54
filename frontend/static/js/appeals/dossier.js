// The sitting's "Print the dossier" link ends in #print, so that one click is enough.
window.addEventListener("load", async () => {
  if (location.hash !== "#print") return;
  history.replaceState(null, "", location.pathname + location.search);
  await document.fonts.ready;
  window.print();
});
