"""Reading XML whatever its namespaces, which differ between programs and versions."""

import re
from xml.etree.ElementTree import Element


def local_name(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def attribute(element: Element | None, name: str = "val", default: str = "") -> str:
    pairs = [] if element is None else element.items()
    return next((value for key, value in pairs if key.rpartition("}")[2] == name), default)


def integer(text: str, default: int) -> int:
    return int(text) if re.fullmatch("-?[0-9]{1,6}", text) else default
