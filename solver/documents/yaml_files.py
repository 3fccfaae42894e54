"""YAML in and out, with limits.

Plain scalars are read as in YAML 1.2: `no`, `2:30` and dates stay text, `1e3` is a number and
`010` is ten. Keys are always text.
"""

import math
import re
from collections.abc import Iterator, Mapping
from typing import Any

import yaml

from solver import limits
from solver.errors import Origin, Place, QuestionError, excerpt, refusal
from solver.text.decoding import DecodingError, decode

_Loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_INTEGER = re.compile(r"[-+]?[0-9]{1,30}\Z")
_FLOAT = re.compile(r"[-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?\Z")
_NOT_FINITE = re.compile(r"[-+]?\.(?:inf|nan)\Z", re.IGNORECASE)
_WORDS = {"": None, "~": None, "null": None, "true": True, "false": False}
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ud800-\udfff\ufffe\uffff]")

_ADVICE = (
    ("^```", "Remove the ``` lines around the document.", "سطرهای ``` را از دو سر سند بردارید."),
    (r"^ *\t", "Indent with spaces, not tabs.", "تورفتگی را با فاصله بسازید، نه با Tab."),
    (
        "\u00a0",
        "Replace the no-break spaces with plain ones.",
        "به‌جای فاصلهٔ نشکن فاصلهٔ ساده بگذارید.",
    ),
    (
        "",
        "Check the indentation, and put single quotes around text that holds ': ', brackets or "
        "backslashes.",
        "تورفتگی را بررسی کنید و متنی را که دونقطه، قلاب یا \\ دارد در گیومهٔ تکی بگذارید.",
    ),
)


class _Reader:
    """Builds data from the parser's events, so that no tag can construct anything."""

    def __init__(self, text: str, scale: int) -> None:
        self.scale, self.most = scale, scale * limits.DOCUMENT_VALUES
        self.events: Iterator[Any] = iter(_Loader(text).get_event, None)
        self.lines: dict[Place, int] = {(): 1}
        self.anchors: dict[str, Any] = {}
        self.values = 0
        self.doubtful = False  # It has met something that `plain` must copy, or may refuse.

    def is_plain(self, data: object) -> bool:
        """Whether `plain`, which counts the keys too, would only give the same again."""
        return isinstance(data, dict) and not self.doubtful and 2 * self.values <= self.most

    def document(self) -> Any:
        data = None
        for event in self.events:
            if isinstance(event, yaml.DocumentStartEvent):
                following = self.value(start := next(self.events), ())
                if data is not None and following is not None:
                    raise refusal(
                        "The file holds several YAML documents. Keep one in each file.",
                        "فایل چند سند YAML دارد. در هر فایل یک سند بگذارید.",
                        line=start.start_mark.line + 1,
                    )
                data = following if data is None else data
        return data

    def value(self, event: Any, path: Place) -> Any:
        line = event.start_mark.line + 1
        self.lines.setdefault(path, line)
        self.values += 1
        if self.values > self.most or len(path) > limits.DOCUMENT_DEPTH:
            raise _too_big(line, self.scale)
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise refusal(
                    f"The alias *{event.anchor} has no finished anchor. Quote text that starts "
                    "with *.",
                    f"نام *{event.anchor} تعریف نشده است. متنی را که با * آغاز می‌شود در "
                    "گیومه بگذارید.",
                    line=line,
                )
            self.doubtful = True
            return self.anchors[event.anchor]  # Shared here; `plain` counts each use.
        if event.tag not in (None, "tag:yaml.org,2002:str"):
            raise refusal(
                f"YAML tags such as {excerpt(event.tag)} are not allowed.",
                f"برچسب YAML مانند {excerpt(event.tag)} مجاز نیست.",
                line=line,
            )
        value: Any
        if isinstance(event, yaml.ScalarEvent):
            value = event.value if event.style or event.tag else _scalar(event.value)
            if isinstance(value, float):
                self.doubtful |= not abs(value) <= limits.MAGNITUDE
            elif event.style == '"':  # Only an escape can bring in a control character.
                self.doubtful |= bool(_CONTROL.search(value))
        elif isinstance(event, yaml.SequenceStartEvent):
            value = []
            while not isinstance(item := next(self.events), yaml.SequenceEndEvent):
                value.append(self.value(item, (*path, len(value))))
        else:
            value = self.mapping(path)
        if event.anchor:
            self.anchors[event.anchor] = value
        return value

    def mapping(self, path: Place) -> dict[str, Any]:
        mapping: dict[str, Any] = {}
        while not isinstance(key := next(self.events), yaml.MappingEndEvent):
            line = key.start_mark.line + 1
            if not isinstance(key, yaml.ScalarEvent):
                raise refusal(
                    "A key must be plain text. Quote text that starts with [ or {.",
                    "کلید باید متن ساده باشد. متنی را که با [ یا { آغاز می‌شود در گیومه بگذارید.",
                    line=line,
                )
            place = (*path, key.value)
            if key.value in mapping:
                name, first = excerpt(key.value), self.lines[place]
                raise refusal(
                    f"{name} appears twice (first on line {first}). Remove or rename one.",
                    f"{name} دو بار آمده است (نخست در سطر {first}). یکی را حذف کنید یا "
                    "نامش را تغییر دهید.",
                    place,
                    line=line,
                )
            if key.style == '"':
                self.doubtful |= bool(_CONTROL.search(key.value))
            self.lines[place] = line
            mapping[key.value] = self.value(next(self.events), place)
        if isinstance(mapping.get("<<"), dict):
            merged = mapping.pop("<<")
            self.values += len(merged)
            return {**merged, **mapping}
        return mapping


def _scalar(text: str) -> Any:
    if text[:1] not in "~nNtTfF+-.0123456789":
        return text
    if text.lower() in _WORDS and text in (text.lower(), text.upper(), text.title()):
        return _WORDS[text.lower()]
    if _INTEGER.match(text):
        return int(text)
    if _FLOAT.match(text):
        return float(text)
    return math.nan if _NOT_FINITE.match(text) else text


def _too_big(line: int | None = None, scale: int = 1) -> QuestionError:
    size, values = scale * limits.FILE_BYTES, scale * limits.DOCUMENT_VALUES
    depth = limits.DOCUMENT_DEPTH
    return refusal(
        f"The document is too large. With aliases expanded, the limits are {size:,} bytes, "
        f"{values:,} values and {depth} levels of nesting.",
        f"سند بیش از اندازه بزرگ است. حد مجاز {size} بایت، {values} مقدار و {depth} سطح "
        "تودرتویی است.",
        line=line,
    )


def _control_character(character: str, path: Place = (), line: int | None = None) -> QuestionError:
    name = f"U+{ord(character):04X}"
    return refusal(
        f"The text holds the control character {name}. Remove it; if it comes from a backslash "
        "in double quotes, use single quotes.",
        f"متن نویسهٔ کنترلی {name} دارد. آن را حذف کنید؛ اگر از \\ درون گیومهٔ دوتایی آمده "
        "است، گیومهٔ تکی به کار ببرید.",
        path,
        line=line,
    )


def plain(data: object, scale: int = 1) -> dict[str, Any]:
    """A copy of a document that holds only what JSON can store, within the limits."""
    values, characters = scale * limits.DOCUMENT_VALUES, scale * limits.FILE_BYTES  # still allowed

    def copy(value: object, path: Place) -> Any:
        nonlocal values, characters
        values -= 1
        if values < 0 or len(path) > limits.DOCUMENT_DEPTH:
            raise _too_big(scale=scale)
        if isinstance(value, str):
            if (characters := characters - len(value)) < 0:
                raise _too_big(scale=scale)
            if not value.isprintable() and (control := _CONTROL.search(value)):
                raise _control_character(control[0], path)
            return str(value)
        if isinstance(value, (dict, Mapping)):
            return {copy(str(k), path): copy(v, (*path, str(k))) for k, v in value.items()}
        if isinstance(value, (list, tuple)):
            return [copy(item, (*path, index)) for index, item in enumerate(value)]
        if value is None or (isinstance(value, int | float) and abs(value) <= limits.MAGNITUDE):
            return value
        raise refusal(
            f"Expected text or a finite number no larger than {limits.MAGNITUDE:g}.",
            f"اینجا متن یا عددی متناهی و حداکثر {limits.MAGNITUDE:g} لازم است.",
            path,
        )

    if not isinstance(data, Mapping):
        raise refusal(
            "Expected a YAML document of `field: value` lines, starting with `format: 1`.",
            "سند باید از سطرهای `field: value` ساخته شود و با `format: 1` آغاز شود.",
        )
    document: dict[str, Any] = copy(data, ())
    return document


def _text_of(source: str | bytes, scale: int) -> str:
    if len(source) > scale * limits.FILE_BYTES:
        raise _too_big(scale=scale)
    try:
        text = decode(source) if isinstance(source, bytes) else source.removeprefix("\ufeff")
    except DecodingError as error:
        raise refusal(
            f"Cannot read the file as text. {error}",
            "فایل به‌صورت متن خوانده نشد. آن را با کدگذاری UTF-8 ذخیره کنید.",
        ) from None
    if control := _CONTROL.search(text):
        raise _control_character(control[0], line=text.count("\n", 0, control.start()) + 1)
    return text


def _not_yaml(error: yaml.YAMLError, text: str) -> QuestionError:
    mark = getattr(error, "problem_mark", None)
    problem = getattr(error, "problem", None) or getattr(error, "reason", "")
    if "nesting depth" in str(problem):  # The C parser's own limit, met while it reads ahead.
        return _too_big(mark.line + 1 if mark else None)
    # The parser often stops a line after the cause.
    nearby = "\n".join(text.split("\n")[max(mark.line - 1, 0) : mark.line + 1]) if mark else ""
    en, fa = next(advice for pattern, *advice in _ADVICE if re.search(pattern, nearby, re.M))
    return refusal(
        f"Not valid YAML: {problem}. {en}",
        f"YAML معتبر نیست ({problem}). {fa}",
        line=mark.line + 1 if mark else None,
    )


def parse_with_lines(
    source: str | bytes, scale: int = 1
) -> tuple[dict[str, Any], dict[Place, int]]:
    """The document, and the line on which each of its values starts."""
    text = _text_of(source, scale)
    try:
        reader = _Reader(text, scale)
        data = reader.document()
    except yaml.YAMLError as error:
        raise _not_yaml(error, text) from None
    try:
        return data if reader.is_plain(data) else plain(data, scale), reader.lines
    except QuestionError as error:
        raise Origin("", None, reader.lines).error(error) from None


def parse_yaml(source: str | bytes) -> dict[str, Any]:
    return parse_with_lines(source)[0]


class _Dumper(yaml.SafeDumper):
    def ignore_aliases(self, data: Any) -> bool:
        return True


def _represent_text(dumper: _Dumper, text: str) -> yaml.ScalarNode:
    style = None
    if re.search("[\r\x85\u2028\u2029]", text):
        style = '"'  # Any other style would turn these into plain line breaks.
    elif "\n" in text:
        style = "|"
    elif _scalar(text) != text:
        style = "'"
    return dumper.represent_scalar("tag:yaml.org,2002:str", text, style)


class _QuickDumper(getattr(yaml, "CSafeDumper", yaml.SafeDumper)):  # type: ignore[misc]
    def ignore_aliases(self, data: Any) -> bool:
        return True


for _each in (_Dumper, _QuickDumper):
    _each.add_representer(str, _represent_text)
    _each.add_representer(tuple, _Dumper.represent_list)


def dump_yaml(data: object, *, quick: bool = False) -> str:
    """YAML that `parse_yaml` reads back exactly, with the keys in their order.

    `quick` is for large files. It writes rare characters, such as emoji, as escapes.
    """
    dumper = _QuickDumper if quick else _Dumper
    return yaml.dump(data, Dumper=dumper, allow_unicode=True, sort_keys=False, width=1000)
