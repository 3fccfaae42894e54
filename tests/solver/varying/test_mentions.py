import pytest

from solver.text.display import quantity_text
from solver.varying.mentions import mentions_in, with_texts
from solver.varying.names import name_for
from solver.varying.ranges import choice_for


def found(text):
    return [quantity_text(mention.value, mention.unit) for mention in mentions_in(text)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("بار ۲/۵ کیلونیوتن بر متر مربع", ["2.5 kN/m^2"]),
        ("بار ۲٫۵ كيلو نيوتن بر مترمربع", ["2.5 kN/m^2"]),
        ("طول ٤ متر و 0/75 m", ["4 m", "0.75 m"]),
        ("۱٬۵۰۰ کیلوگرم و 2,400 kg/cm2", ["1500 kgf", "2400 kgf/cm^2"]),
        ("عیار سیمان ۳۵۰ کیلوگرم بر متر مکعب", ["350 kg/m^3"]),
        (
            "E=۲×۱۰⁵ Mpa و 2.1e6 kg/cm² و 3\\*10^4 MPa",
            ["200000 MPa", "2100000 kgf/cm^2", "30000 MPa"],
        ),
        ("$E = 2 \\times 10^{5}\\ \\mathrm{N/mm^2}$", ["200000 N/mm^2"]),
        ("$A_s = 1{,}200\\,\\text{mm}^2$ و $\\theta=30^\\circ$", ["1200 mm^2", "30 deg"]),
        ("مقطع $300 \\times 500$ میلی‌متر", ["300 mm", "500 mm"]),
        ("مقطع 30x50 cm و ۴۰*۶۰ سانتی‌متر", ["30 cm", "50 cm", "40 cm", "60 cm"]),
        ("دهانه‌های ۳، ۴ و ۵ متر", ["3 m", "4 m", "5 m"]),
        ("به عرض ۳۰۰ و عمق مؤثر ۴۴۰ میلی‌متر", ["300 mm", "440 mm"]),
        ("طول ۹۰، عرض ۲۰ و ضخامت ۲ سانتی‌متر", ["90 cm", "20 cm", "2 cm"]),
        ("لاغری ۷۰ و طول ۴ متر", ["70", "4 m"]),
        ("تیر ۶ متری با بار ۲ تن بر متر", ["6 m", "2 tonf/m"]),
        ("لنگر ۱۲ تن در متر و بار ۲ تن در متر", ["12 tonf.m", "2 tonf/m"]),
        ("طول ۶ متر در ساختمانی با ۳ بار متمرکز", ["6 m", "3"]),
        ("خاموت Φ10@150 و $3\\phi 25$", ["10 mm", "150 mm", "3", "25 mm"]),
        ("۶ عدد میلگرد نمره ۱۸", ["6", "18 mm"]),
        ("شیب ۵٪ و 2 درصد", ["5 %", "2 %"]),
        ("ضریب ۰/۹ و ۶ متر", ["0.9", "6 m"]),
        ("دما از -5 °C", ["-5 °C"]),
        ("ساختمان پنج طبقه", ["5"]),
        ("| لایه | ضخامت (m) |\n|---|---|\n| 1 | 3 |\n| 2 | 4.5 |", ["3 m", "4.5 m"]),
        ("| دهانه (متر) | ۴ | ۵ |\n|---|---|---|", ["4 m", "5 m"]),
        ("A 6 m beam in a 4-storey frame, 12 kN-m at its end.", ["6 m", "4", "12 kN.m"]),
        ("a load of 1400 kN", ["1400 kN"]),
    ],
)
def test_numbers_are_found_with_their_units(text, expected):
    assert found(text) == expected


@pytest.mark.parametrize(
    "text",
    [
        "طبق بند ۹-۱۱-۵-۳ و جدول ۶-۵-۱ و 9.11.5",
        "مبحث ۹ ویرایش ۱۳۹۹ و استاندارد ۲۸۰۰",
        "آزمون مهر ۱۴۰۲، مورخ ۱۴۰۲/۰۷/۲۰، بر پایهٔ 2800",
        "بتن C30 و میلگرد S400 و فولاد ST37 یا ST-52",
        "IPE200 و IPB 300 و L100x10 و 2IPE180 و M20 و A325",
        "خاک نوع ۳ در طبقهٔ ۲ و پیچ ردهٔ 8.8",
        "ترکیب 1.2D+1.6L و حد L/360",
        "$M = qL^2/8 + 0.85 f_c + \\frac{1}{2} x_{1} + 4t$",
        "در ۱/۳ دهانه",
        "![شکل ۱۲ متری](a12.png)",
        "۱) نخست\n۲) دو نکته",
    ],
)
def test_names_with_digits_are_not_data(text):
    assert found(text) == []


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("$f_y=400$ مگاپاسکال است", "$f_y=N$ است"),
        ("25 $\\text{MPa}$ است", "N است"),
        ("120 mm$^2$ است", "N است"),
        ("$L = 6\\,\\text{m}$.", "$L = N$."),
        ("300x500 mm.", "N × N."),
        ("4Φ20", "NΦN"),
    ],
)
def test_a_name_takes_the_place_of_the_number_and_its_unit(text, expected):
    assert with_texts(text, [(mention, "N") for mention in mentions_in(text)]) == expected


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("f'c = 25 MPa", "fc"),
        ("$f_{c}^{\\prime} = 25$ MPa", "fc"),
        ("γ = 18 kN/m3", "gamma"),
        ("تنش تسلیم (Fy) برابر ۲۴۰ مگاپاسکال", "Fy"),
        ("ارتفاع مؤثر ۴۴ سانتی‌متر", "d"),
        ("بار مرده ۵۰۰ کیلونیوتن", "PD"),
        ("a slab 150 mm thick", "t"),
    ],
)
def test_a_number_is_named_by_its_symbol_or_its_words(text, name):
    assert name_for(mentions_in(text)[0])[0] == name


def test_ranges_are_standard_round_and_whole():
    assert choice_for("bar", 20, "mm", "bar").values == [16, 18, 20, 22, 25]
    assert choice_for("fc", 28, "MPa", "").values == [20, 25, 28, 30, 35]
    for given, expected in {
        ("b", 300, "mm", ""): (200, 400, 50),
        ("P", 113, "kN", ""): (80, 140, 10),
        ("n", 3, "", "count"): (2, 5, 1),
        ("dT", -20, "degC", ""): (-24, -16, 2),
    }.items():
        choice = choice_for(*given)
        assert (choice.start, choice.stop, choice.step) == expected
