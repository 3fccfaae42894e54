"""What is said to a candidate who made a slip. {x} and {y} are maths, and {step} is its step."""

from solver.text.languages import Text, both

# By rule: how far-fetched it is (0 is the likeliest), its kind of mistake, and its words.
RULES = {
    "load-factors": (0, "omission", "The loads were not factored.", "ضریب‌های بار اعمال نشده است."),
    "swapped-factors": (1, "value", "The load factors {x} and {y} were swapped.",
                        "ضریب‌های بار {x} و {y} جابه‌جا شده است."),
    "diameter": (0, "quantity", "In {step}, the diameter was taken for the radius.",
                 "در محاسبهٔ {step}، قطر به جای شعاع به کار رفته است."),
    "factor": (0, "omission", "In {step}, the factor {x} was left out.",
               "در محاسبهٔ {step}، ضریب {x} جا افتاده است."),
    "unapplied": (0, "omission", "The factor {step} was not applied.",
                  "ضریب {step} اعمال نشده است."),
    "divisor": (1, "omission", "In {step}, the division by {x} was left out.",
                "در محاسبهٔ {step}، تقسیم بر {x} جا افتاده است."),
    "multiplier": (1, "omission", "In {step}, the multiplication by {x} was left out.",
                   "در محاسبهٔ {step}، ضرب در {x} جا افتاده است."),
    "term": (0, "omission", "In {step}, the term {x} was left out.",
             "در محاسبهٔ {step}، جملهٔ {x} جا افتاده است."),
    "added": (1, "formula", "In {step}, {x} was added instead of subtracted.",
              "در محاسبهٔ {step}، {x} به جای کم شدن افزوده شده است."),
    "subtracted": (2, "formula", "In {step}, {x} was subtracted instead of added.",
                   "در محاسبهٔ {step}، {x} به جای افزوده شدن کم شده است."),
    "power": (1, "formula", "In {step}, {x} was used instead of {y}.",
              "در محاسبهٔ {step}، {x} به جای {y} به کار رفته است."),
    "root": (1, "formula", "In {step}, the square root was not taken.",
             "در محاسبهٔ {step}، جذر گرفته نشده است."),
    "min": (0, "limit", "In {step}, the larger value was taken, but the smaller governs.",
            "در محاسبهٔ {step}، مقدار بزرگ‌تر برداشته شده است، ولی مقدار کوچک‌تر حاکم است."),
    "max": (0, "limit", "In {step}, the smaller value was taken, but the larger governs.",
            "در محاسبهٔ {step}، مقدار کوچک‌تر برداشته شده است، ولی مقدار بزرگ‌تر حاکم است."),
    "limit": (1, "limit", "In {step}, {x} was taken without checking the other limits.",
              "در محاسبهٔ {step}، {x} بدون کنترل حدهای دیگر به کار رفته است."),
    "ceil": (0, "formula", "{step} was rounded down instead of up.",
             "{step} به جای بالا، به پایین گرد شده است."),
    "floor": (0, "formula", "{step} was rounded up instead of down.",
              "{step} به جای پایین، به بالا گرد شده است."),
    "function": (1, "formula", "In {step}, {x} was used instead of {y}.",
                 "در محاسبهٔ {step}، {x} به جای {y} به کار رفته است."),
    "constant": (1, "value", "In {step}, {x} was used instead of {y}.",
                 "در محاسبهٔ {step}، عدد {x} به جای {y} به کار رفته است."),
    "early": (0, "quantity", "This is {x}, a step on the way; the question asks for {step}.",
              "این مقدار {x} است که گامی میانی است؛ سؤال {step} را خواسته است."),
    "other": (2, "quantity", "In {step}, {x} was used instead of {y}.",
              "در محاسبهٔ {step}، {x} به جای {y} به کار رفته است."),
    "swap": (1, "quantity", "{x} and {y} were swapped.", "{x} و {y} جابه‌جا شده‌اند."),
    "unit": (1, "value", "The unit of {step} was converted wrongly, by a factor of {x}.",
             "در تبدیل واحد {step}، خطایی به اندازهٔ {x} برابر رخ داده است."),
    "half": (2, "formula", "Only half of {step} was taken.", "تنها نیمی از {step} حساب شده است."),
    "double": (2, "formula", "{step} was counted twice.", "{step} دو بار حساب شده است."),
}  # fmt: skip


def worded(rule: str, step: str, x: str = "", y: str = "") -> Text:
    """The arguments are TeX."""
    maths = {"step": f"${step}$", "x": f"${x}$", "y": f"${y}$"}
    return both(*(words.format(**maths) for words in RULES[rule][2:]))
