// Finding clauses in the open book, as in questions/index/numbers.py and search.py.
import { fold, satisfies, termsOf, wantedTerms } from "./words.js";

const DASHED = /(^|[^a-z0-9])([0-9]+(?: ?[-‐‑‒–—―−.٫/_]+ ?[0-9]+)+)/;
const SPACED = /^()([^\p{L}\p{N}_]*[0-9]+(?: [0-9]+)*[^\p{L}\p{N}_]*)$/u;
const LABELS = /(^|[^\p{L}_])(?:بندهای|زیربند|بند|فصل|بخش|ماده|شماره|جدول|clause|section|chapter|table|no)(?![\p{L}_])/gu;

function splitQuery(text) {
  const rest = fold(fold(text.replace(/(\p{Nd}\s*)ـ+(?=\s*\p{Nd})/gu, "$1-")).replace(LABELS, "$1 "));
  const found = rest.match(DASHED) ?? rest.match(SPACED);
  if (!found) return { parts: [], rest: text };
  const parts = found[2].match(/[0-9]+/g).map((part) => part.replace(/^0+(?=.)/, ""));
  return { parts, rest: `${rest.slice(0, found.index)}${found[1]} ${rest.slice(found.index + found[0].length)}` };
}

const isBelow = (clause, number) => clause.number.startsWith(`${number}-`);

// How many parts of the number this code has, and where.
function inCode(parts, { clauses }) {
  const number = parts.join("-");
  const exact = clauses.filter((clause) => clause.number === number);
  if (exact.length) return { depth: parts.length, match: "number", clauses: exact };
  const below = clauses.filter((clause) => isBelow(clause, number));
  const tops = below.filter((clause) => !below.some((other) => isBelow(clause, other.number)));
  if (tops.length) return { depth: parts.length, match: "within", clauses: tops };
  const nearest = clauses.filter((clause) => isBelow({ number }, clause.number)).slice(-1);
  return { depth: nearest[0]?.number.split("-").length ?? 0, match: "nearest", clauses: nearest };
}

function resolve(parts, codes) {
  const readings = [parts, [...parts].reverse()].map((order) => codes.map((code) => inCode(order, code)));
  const depths = readings.map((reading) => Math.max(0, ...reading.map((row) => row.depth)));
  const rows = readings.filter((_, place) => depths[place] === Math.max(...depths)).flat();
  rows.sort((a, b) => (a.match !== "number") - (b.match !== "number") || b.depth - a.depth);
  const found = new Map();
  for (const { match, clauses } of rows) {
    for (const clause of clauses) if (!found.has(clause)) found.set(clause, { clause, match });
  }
  return [...found.values()];
}

// Terms are cut at the first search, so that an exam that never needs them pays nothing.
const headingTerms = (clause) => (clause.headingTerms ??= termsOf(clause.heading));
const allTerms = (clause) => (clause.allTerms ??= [...headingTerms(clause), ...termsOf(clause.body)]);

function asWords(text, codes) {
  const wanted = wantedTerms(text);
  if (!wanted.length) return [];
  const anywhere = codes.flatMap((code) => code.clauses).filter((clause) => satisfies(allTerms(clause), wanted));
  const first = anywhere.filter((clause) => satisfies(headingTerms(clause), wanted));
  return [...new Set([...first, ...anywhere])].map((clause) => ({ clause, match: "words" }));
}

// [{clause, match}], best first.
export function findClauses(text, codes) {
  const { parts, rest } = splitQuery(text);
  const found = parts.length ? resolve(parts, codes) : [];
  if (!found.length) return asWords(text, codes);
  const wanted = wantedTerms(rest);
  const narrowed = found.filter(({ clause }) => satisfies(allTerms(clause), wanted));
  return [narrowed, asWords(text, codes), found].find((list) => list.length);
}
