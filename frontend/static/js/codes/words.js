// Search terms, as in solver/folding.py and questions/index/words.py.
const WORD_LENGTH = 40;
const QUERY_WORDS = 10;
const PREFIX_LENGTH = 3;
const JOINED = 3;

const DECORATION = /[\u00ad\u061c\u200b-\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff\u0640\u064b-\u065f\u0670]/g;
const TYPED = "۰۱۲۳۴۵۶۷۸۹٠١٢٣٤٥٦٧٨٩يىكأإآٱؤئةۀھς";
const FOLDED = "01234567890123456789ییکااااویهههσ";
const ANY_TYPED = new RegExp(`[${TYPED}]`, "g");
const ENDINGS = new Set(["ها", "های", "هایی", "ی", "ای"]);
const PLURAL = /^(.{2,}?)(?:های|ها)$|^(.*[a-z]{2}[a-rt-z])s$/;

// Upper and then lower case comes nearest to Python's casefold.
export function fold(text) {
  const bare = text.normalize("NFKC").replace(DECORATION, "").toUpperCase().toLowerCase();
  return bare.replace(ANY_TYPED, (letter) => FOLDED[TYPED.indexOf(letter)]).replace(/\s+/g, " ").trim();
}

function wordsOf(text) {
  const words = fold(text.replaceAll("\u200c", " ")).match(/[0-9]+|[\p{L}\p{Nl}\p{No}]+/gu) ?? [];
  return words.map((word) => word.slice(0, WORD_LENGTH));
}

function* runs(words) {
  for (let start = 0; start < words.length; start++) {
    for (let end = start + 1; end <= Math.min(start + JOINED, words.length); end++) {
      if (end - start > 1 && /^\d+$/.test(words[end - 1] + words[end - 2])) break;
      yield { start, end, term: words.slice(start, end).join("") };
    }
  }
}

export function termsOf(texts) {
  return [...new Set(texts.flatMap((text) => [...runs(wordsOf(text))].map((run) => run.term)))];
}

// For each word of the query, the terms of which one must be present.
export function wantedTerms(query) {
  const words = wordsOf(query).slice(0, QUERY_WORDS);
  const all = [...runs(words)];
  return words.flatMap((word, place) => {
    if (place && ENDINGS.has(word)) return [];
    const covering = all.filter(({ start, end }) => start <= place && place < end);
    return [[word.replace(PLURAL, "$1$2"), ...covering.map((run) => run.term)]];
  });
}

export function satisfies(terms, wanted) {
  const present = (term) =>
    term.length >= PREFIX_LENGTH && !/\d$/.test(term) ? terms.some((each) => each.startsWith(term)) : terms.includes(term);
  return wanted.every((choices) => choices.some(present));
}
