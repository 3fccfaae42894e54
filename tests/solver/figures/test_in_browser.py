"""The placer works from estimated text widths; this holds them against real fonts."""

import base64
import os
from pathlib import Path

import pytest

from tests.solver.figures.factories import draw, parse, text_boxes
from tests.support import browsing

pytestmark = [
    pytest.mark.browser,
    pytest.mark.skipif(
        os.environ.get("MABHAS_BROWSER_TESTS") != "1", reason="set MABHAS_BROWSER_TESTS=1"
    ),
]

FONT = Path(__file__).parents[3] / "frontend/static/vendor/vazirmatn/Vazirmatn.woff2"
LABELS = [
    "1250.5 kN.m",
    "12Φ25 @ 150 mm",
    "PL 240 mm × 12 mm",
    "Dense sand, γ = 19.5 kN/m³, φ = 34°",
    "ماسه متراکم (γ = 18 kN/m³)",
    "رس سفت",
    "شن",
    "خاک دست‌ریز",
    "سیلت اشباع",
    "تراز آب زیرزمینی",
    "عرض مؤثر",
    "کف",
    "سنگ بستر",
    "لنگر خمشی (kN.m)",
]


@pytest.mark.parametrize("family", ["Vazirmatn", "DejaVu Sans"])
def test_real_text_is_no_wider_than_the_room_kept_for_it(family):
    svgs = [draw({"type": "beam", "length": 4, "caption": label}) for label in LABELS]
    font = base64.b64encode(FONT.read_bytes()).decode()
    style = f"@font-face {{font-family: Vazirmatn; src: url(data:font/woff2;base64,{font})}}"
    with browsing.chromium() as browser:
        page = browser.new_page()
        page.set_content(
            f"<style>{style} body {{font-family: '{family}'}}</style><body dir=rtl>{''.join(svgs)}"
        )
        page.evaluate("document.fonts.ready")
        widths = page.eval_on_selector_all("text", "all => all.map(text => text.getBBox().width)")
    kept = [(text, box[2] - box[0] + 2) for svg in svgs for text, box in text_boxes(parse(svg))]
    assert [
        (text, room, width)
        for (text, room), width in zip(kept, widths, strict=True)
        if width > room
    ] == []
