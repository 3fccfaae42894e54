"""One of the question's pictures, with labels over it that follow the numbers."""

from html import escape

from solver.figures import callouts
from solver.figures import fields as f
from solver.figures.canvas import Canvas
from solver.figures.errors import refuse
from solver.figures.geometry import WIDTH, Point, clamp, heading
from solver.figures.label_text import width_of, wrap
from solver.figures.tree import Node, Spot

TALLEST = 420
_LABEL = {
    "text": f.text("Text", "متن", required=True),
    "at": f.point("Percent from the left and the top", "درصد از چپ و از بالا", "", required=True),
    "to": f.point("Points at", "اشاره به", ""),
}
FIELDS = f.group(
    "Image",
    "تصویر",
    {
        "src": f.text("File name", "نام فایل", required=True, silent=True),
        "alt": f.text("Description", "توصیف شکل", required=True),
        "labels": f.several("Labels", "برچسب‌ها", f.group("Label", "برچسب", _LABEL)),
        "caption": f.text("Caption", "زیرنویس"),
    },
)


def check(image: Node) -> None:
    if image.labels and not image.pixels:
        en = "its size cannot be read. Save it again as a PNG."
        raise refuse(("src",), en, "اندازهٔ تصویر خوانده نشد. آن را دوباره به‌صورت PNG ذخیره کنید.")
    for label in image.labels:
        for percent in (*label.at, *(label.to or ())):
            if not 0 <= percent.value <= 100:
                raise refuse(percent.path, "must be from 0 to 100.", "عددی از 0 تا 100 بنویسید.")


def plain_html(image: Node) -> str:
    tag = f'<img class="figure" src="{escape(image.url)}" alt="{escape(image.alt)}">'
    return f'{tag}<p dir="auto">{escape(image.caption)}</p>' if image.caption else tag


def draw(image: Node, canvas: Canvas) -> None:
    if not image.labels:
        return
    scale = min(WIDTH / image.pixels[0], TALLEST / image.pixels[1])
    width, height = image.pixels[0] * scale, image.pixels[1] * scale
    left = (WIDTH - width) / 2
    canvas.picture = image.url, (left, 0, left + width, height)
    for corner in ((left, 0), (left + width, height)):
        canvas.keep_out((*corner, *corner))

    def placed(spot: Spot) -> Point:
        return left + width * spot.x.value / 100, height * spot.y.value / 100

    for label in image.labels:
        x, y = placed(label.at)
        if label.to:
            canvas.line("line", (x, y), placed(label.to))
            canvas.circle("ink", placed(label.to), 1.8)
            away = round(heading(placed(label.to), (x, y)) / 90) * 90
            callouts.around(canvas, label.text, (x, y), away, gap=1.5)
        elif label.text:
            half = max(map(width_of, wrap(label.text, 150))) / 2 + 2
            canvas.label(label.text, (x, y), "top", spots=[(clamp(x, half, WIDTH - half), y)])
