// Begins a figure from the question's own parameters: see questions/authoring/form/figure_starts.yaml.

/**
 * @typedef {{sizes: Record<string, number>, least: number, most: number, names: string, fallback: string | null}} Role
 * `sizes` gives each unit that suits the role as a multiple of the role's own.
 */

const ROLE = /<(\w+)>/g;

/**
 * @param {any} param
 * @param {Role} role
 */
function suits(param, role) {
  const unit = String(param?.unit ?? "").replace(/[\s^]/g, "").replace("²", "2");
  const values = [param?.values ?? [param?.from, param?.to]].flat().map(Number);
  const usual = ((Math.min(...values) + Math.max(...values)) / 2) * role.sizes[unit];
  return usual >= role.least && usual <= role.most;
}

/**
 * Gives each role a parameter of its own, first to those that have one with a usual name.
 * @param {string[]} wanted
 * @param {Record<string, Role>} roles
 * @param {Record<string, any>} params
 */
function cast(wanted, roles, params) {
  /** @type {Map<string, string>} */
  const chosen = new Map();
  for (const byName of [true, false]) {
    for (const key of wanted.filter((role) => !chosen.has(role))) {
      const usual = new RegExp(`^(${roles[key].names})$`, "i");
      const free = Object.keys(params).filter((name) => ![...chosen.values()].includes(name));
      const found = free.find((name) => suits(params[name], roles[key]) && (!byName || usual.test(name)));
      if (found) chosen.set(key, found);
    }
  }
  return chosen;
}

/**
 * @param {any} part
 * @param {(role: string) => string | null} formulaFor
 * @returns {any} Undefined where the part rests on a role that nothing fills.
 */
function filled(part, formulaFor) {
  if (typeof part === "string") {
    if ([...part.matchAll(ROLE)].some(([, role]) => !formulaFor(role))) return undefined;
    return part.replace(ROLE, (_, role) => formulaFor(role) ?? "");
  }
  if (typeof part !== "object") return part;
  const kept = Object.entries(part)
    .map(([key, value]) => [key, filled(value, formulaFor)])
    .filter(([, value]) => value !== undefined);
  if (Array.isArray(part)) return kept.length ? kept.map(([, value]) => value) : undefined;
  const mapping = Object.fromEntries(kept);
  return "value" in part && !("value" in mapping) ? undefined : mapping;
}

/**
 * @param {object} start
 * @param {Record<string, Role>} roles
 * @param {Record<string, any>} params
 */
export function startingFigure(start, roles, params) {
  const wanted = new Set([...JSON.stringify(start).matchAll(ROLE)].map(([, role]) => role));
  const chosen = cast([...wanted], roles, params);
  return filled(start, (role) => chosen.get(role) ?? roles[role].fallback);
}
