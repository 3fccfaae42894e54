export function digits(value) {
  const text = String(value);
  if (document.documentElement.lang !== "fa") return text;
  return text.replace(/\d/g, (digit) => "۰۱۲۳۴۵۶۷۸۹"[digit]);
}
