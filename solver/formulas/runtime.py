"""The functions that compiled formulas call. All work on SI floats.

Converting units leaves noise in the last digits (0.3 m / 100 mm is 2.9999999999999996), so
whatever jumps (comparisons, rounding, look-ups) treats values within NOISE as equal.
"""

import math
from collections.abc import Callable, Iterable

from solver import limits
from solver.library.curves import Curve
from solver.text.display import rounded
from solver.text.languages import Text, both

NOISE = 1e-11
_TURNS_BEFORE_A_LEAP = 30

FAILURES = (ArithmeticError, ValueError, KeyError)


class MathError(ArithmeticError):
    def __init__(self, en: str, fa: str) -> None:
        super().__init__(en)
        self.reason = both(en, fa)


def reason_for(error: BaseException) -> Text:
    if isinstance(error, MathError):
        return error.reason
    if isinstance(error, ZeroDivisionError):
        return both("divides by zero", "تقسیم بر صفر دارد")
    if isinstance(error, OverflowError):
        return both("overflows", "سرریز می‌کند")
    if isinstance(error, KeyError):
        return both(f"needs the missing property {error}", f"به مشخصهٔ ناموجود {error} نیاز دارد")
    return both(
        "leaves a function's domain (the root of a negative number, say)",
        "از دامنهٔ یک تابع بیرون می‌رود (مثلاً ریشهٔ عدد منفی)",
    )


def add(a: float, b: float) -> float:
    total = a + b
    return 0.0 if abs(total) < NOISE * abs(a) else total


def subtract(a: float, b: float) -> float:
    difference = a - b
    return 0.0 if abs(difference) < NOISE * abs(a) else difference


def _whole(x: float) -> float:
    nearest = round(x)
    return nearest if abs(x - nearest) <= NOISE * abs(x) else x


def floor(x: float, step: float = 1.0) -> float:
    return math.floor(_whole(x / abs(step))) * abs(step)


def ceil(x: float, step: float = 1.0) -> float:
    return math.ceil(_whole(x / abs(step))) * abs(step)


def nearest(x: float, step: float = 1.0) -> float:
    """A half goes away from zero."""
    return math.copysign(floor(abs(x / step) + 0.5) * step, x) + 0.0


def clamp(x: float, low: float, high: float) -> float:
    if subtract(low, high) > 0:
        raise MathError(
            "has a lower bound above its upper bound", "کران پایینی بزرگ‌تر از کران بالا دارد"
        )
    return low if x < low else high if x > high else x


def sin(x: float) -> float:
    value = math.sin(x)
    return 0.0 if abs(value) < 1e-14 * abs(x) else value


def cos(x: float) -> float:
    value = math.cos(x)
    return 0.0 if abs(value) < 1e-14 * abs(x) else value


def _ratio(x: float) -> float:
    return math.copysign(1.0, x) if subtract(abs(x), 1.0) == 0 else x


def next_size(x: float, sizes: Iterable[float]) -> float:
    least = x - NOISE * abs(x)
    enough = [size for size in sizes if size >= least]
    if not enough:
        raise MathError(
            "needs a size larger than any in the series", "به اندازه‌ای بزرگ‌تر از سری نیاز دارد"
        )
    return min(enough)


def last_point(curve: Curve, x: float) -> int:
    """The index of the last point not above x; -1 before the first."""
    most = x + NOISE * abs(x)
    return sum(point <= most for point in curve.xs) - 1


def interpolate(curve: Curve, x: float, z: float = 0.0) -> float:
    def y(index: int) -> float:
        return interpolate(curve.across[index], z) if curve.across else curve.ys[index]

    index = last_point(curve, x)
    if not 0 <= index < len(curve.xs) - 1:
        return y(max(index, 0))
    (x0, x1), y0, y1 = curve.xs[index : index + 2], y(index), y(index + 1)
    return add(y0, (y1 - y0) * subtract(x, x0) / (x1 - x0))


def lookup(curve: Curve, x: float, z: float = 0.0) -> float:
    if (index := last_point(curve, x)) < 0:
        raise MathError(
            "looks up a value below the table's first x or z",
            "مقداری کمتر از نخستین x یا z جدول را می‌جوید",
        )
    return lookup(curve.across[index], z) if curve.across else curve.ys[index]


def _end(residual: Callable[[float], float], end: float, other: float) -> tuple[float, float]:
    try:
        return end, residual(end)
    except ZeroDivisionError:  # A depth "between 0 and d" may well divide.
        end += (other - end) * 1e-9
        return end, residual(end)


def solve(residual: Callable[[float], float], low: float, high: float) -> float:
    """The Illinois method, with a bisection every fourth turn so that the bracket must shrink."""
    (a, fa), (b, fb) = _end(residual, low, high), _end(residual, high, low)
    if fa == 0 or fb == 0:
        return a if fa == 0 else b
    small = max(1e-6 * min(abs(fa), abs(fb)), 1e-13 * max(abs(fa), abs(fb)))
    if (fa > 0) != (fb > 0):
        for turn in range(1, limits.ITERATIONS):
            x = (a * fb - b * fa) / (fb - fa)
            if turn % 4 == 0 or not min(a, b) < x < max(a, b):
                x = (a + b) / 2
            fx = residual(x)
            if fx == 0 or abs(b - a) <= 1e-14 * abs(x) + 1e-20 * abs(high - low):
                if abs(fx) <= small:  # Otherwise the sign changed at a jump or a pole.
                    return x
                break
            a, fa = (a, fa / 2) if (fx > 0) == (fb > 0) else (b, fb)
            b, fb = x, fx
    raise MathError(
        "has no solution between its two ends",
        "میان دو حدِ داده‌شده جوابی ندارد",
    )


def _leap(formula: Callable[[float], float], x: float) -> float:
    """Aitken's extrapolation to the limit, where the changes shrink by a steady ratio."""
    a = formula(x)
    b = formula(a)
    c = formula(b)
    if a == x or b == a:
        return c
    earlier, ratio = (b - a) / (a - x), (c - b) / (b - a)
    if abs(ratio) < 0.9999 and abs(ratio - earlier) < 1e-3 * (1 - ratio):
        return c + (c - b) * ratio / (1 - ratio)
    return c


def iterate(formula: Callable[[float], float], x: float) -> float:
    tiny = 1e-6 * abs(x)  # Lets a sequence that tends to zero settle.
    for turn in range(1, limits.ITERATIONS + 1):
        if turn % _TURNS_BEFORE_A_LEAP == 0:
            x = _leap(formula, x)
        x, previous = formula(x), x
        closeness = 1e-14 if turn < limits.ITERATIONS else 1e-9
        if not abs(x) <= limits.MAGNITUDE:
            break
        if abs(x - previous) <= closeness * (abs(x) + tiny):
            return x
    raise MathError(
        f"does not settle within {limits.ITERATIONS} iterations",
        f"در {limits.ITERATIONS} تکرار همگرا نمی‌شود",
    )


def as_shown(value: float, factor: float) -> float:
    return rounded(value / factor) * factor


FUNCTIONS: dict[str, Callable[..., float]] = {
    "min": min,
    "max": max,
    "abs": abs,
    "clamp": clamp,
    "sqrt": math.sqrt,
    "floor": floor,
    "ceil": ceil,
    "round": nearest,
    "ln": math.log,
    "log10": math.log10,
    "exp": math.exp,
    "sin": sin,
    "cos": cos,
    "tan": lambda x: sin(x) / cos(x),
    "asin": lambda x: math.asin(_ratio(x)),
    "acos": lambda x: math.acos(_ratio(x)),
    "atan": math.atan,
    "interpolate": interpolate,
    "lookup": lookup,
    "next_size": next_size,
}
