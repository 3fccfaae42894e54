// What the server put in the editor's page.
export const { draft, sections, vocabulary, words, urls } = JSON.parse(
  document.getElementById("setup").textContent,
);
