"""Every name of a unit that a typed answer may use."""

from typing import NamedTuple

STANDARD_GRAVITY = 9.80665


class UnitName(NamedTuple):
    symbol: str
    size: float
    base: str  # `size` of these make one; in the spelling of `solver.units`.
    spellings: str  # Besides the symbol, separated by spaces. Persian ones are written joined.


# A spelling in two rows (kg, ton) is settled by the dimension that the answer needs.
UNIT_NAMES = (
    UnitName("mm", 1e-3, "m", "millimeter millimetre millimeters millimetres میلیمتر میلی میل"),
    UnitName("cm", 1e-2, "m", "centimeter centimetre centimeters centimetres سانتیمتر سانت"),
    UnitName("dm", 1e-1, "m", "دسیمتر"),
    UnitName("m", 1, "m", "meter metre meters metres متر مترطول"),
    UnitName("km", 1e3, "m", "kilometer kilometre کیلومتر"),
    UnitName("um", 1e-6, "m", "μm micron میکرون میکرومتر"),
    UnitName("inch", 0.0254, "m", "in inches اینچ"),
    UnitName("ft", 0.3048, "m", "foot feet فوت"),
    UnitName("ha", 1e4, "m^2", "هکتار"),
    UnitName("L", 1e-3, "m^3", "lit liter litre لیتر"),
    UnitName("mN", 1e-3, "N", ""),
    UnitName("N", 1, "N", "newton newtons نیوتن نیوتون"),
    UnitName("daN", 10, "N", "دکانیوتن دکانیوتون"),
    UnitName("kN", 1e3, "N", "kilonewton kilonewtons کیلونیوتن کیلونیوتون"),
    UnitName("MN", 1e6, "N", "meganewton مگانیوتن مگانیوتون"),
    UnitName("kgf", STANDARD_GRAVITY, "N", "kg kilogram کیلوگرم کیلو کیلوگرمنیرو"),
    UnitName("tonf", 1e3 * STANDARD_GRAVITY, "N", "tf t ton tons tonne tonnes تن تننیرو"),
    UnitName("lbf", 1, "lbf", "lb"),
    UnitName("kip", 1e3, "lbf", "kips"),
    UnitName("g", 1e-3, "kg", "gr gram گرم"),
    UnitName("kg", 1, "kg", "kilogram کیلوگرم کیلو"),
    UnitName("tonne", 1e3, "kg", "t ton tons tonnes تن"),
    UnitName("Pa", 1, "Pa", "pascal پاسکال"),
    UnitName("kPa", 1e3, "Pa", "kilopascal کیلوپاسکال"),
    UnitName("MPa", 1e6, "Pa", "megapascal مگاپاسکال"),
    UnitName("GPa", 1e9, "Pa", "gigapascal گیگاپاسکال"),
    UnitName("bar", 1e5, "Pa", "بار"),
    UnitName("psi", 1, "psi", ""),
    UnitName("ksi", 1e3, "psi", ""),
    UnitName("J", 1, "N.m", "joule ژول"),
    UnitName("kJ", 1e3, "N.m", "کیلوژول"),
    UnitName("W", 1, "W", "وات"),
    UnitName("kW", 1e3, "W", "کیلووات"),
    UnitName("ms", 1e-3, "s", "میلیثانیه"),
    UnitName("s", 1, "s", "sec second seconds ثانیه"),
    UnitName("min", 60, "s", "minute minutes دقیقه"),
    UnitName("h", 3600, "s", "hr hour hours ساعت"),
    UnitName("day", 86400, "s", "days روز"),
    UnitName("year", 1, "year", "years سال"),
    UnitName("K", 1, "K", "°C degC کلوین سانتیگراد درجهسانتیگراد سلسیوس درجهسلسیوس"),
    UnitName("Hz", 1, "1/s", "hertz هرتز"),
    UnitName("deg", 1, "deg", "° degree degrees درجه"),
    UnitName("rad", 1, "rad", "radian radians رادیان"),
    UnitName("mrad", 1e-3, "rad", "میلیرادیان"),
    UnitName("%", 1e-2, "", "percent درصد"),
)

# Words that raise the unit before them to a power.
POWER_WORDS = {"مربع": 2, "مکعب": 3, "squared": 2, "cubed": 3}
# Words between two units: 1 multiplies and -1 divides. People use «در» for both.
JOINERS = {
    ".": (1,),
    "*": (1,),
    "-": (1,),
    "x": (1,),
    "/": (-1,),
    "per": (-1,),
    "بر": (-1,),
    "در": (1, -1),
}
