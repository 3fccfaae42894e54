"""`mabhas check`: looks for faults in question files."""

import argparse
import gc
import json
from dataclasses import asdict
from pathlib import Path

from mabhas.cli import CommandError
from mabhas.cli.question_files import locate
from solver.checks import Report, check, check_together
from solver.errors import Finding
from solver.library.shipped import question_files
from solver.text.languages import LANGUAGES


def _as_json(finding: Finding) -> dict[str, object]:
    return {name: value for name, value in asdict(finding).items() if name != "in_form"}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "paths",
        nargs="*",
        metavar="PATH",
        help="question files, folders of them, or shipped ids; by default the shipped bank",
    )
    parser.add_argument("--lang", choices=LANGUAGES, default="en", help="of the findings")
    parser.add_argument("--json", action="store_true", help="print one JSON document")


def _files(names: list[str]) -> list[Path]:
    files = []
    for path in map(locate, names):
        inside = (p for p in path.rglob("*") if p.suffix.lower() in (".yaml", ".yml"))
        found = sorted(p for p in inside if p.is_file()) if path.is_dir() else [path]
        if not found:
            raise CommandError(f"{path} holds no .yaml file.")
        files += found
    return list({path.resolve(): path for path in files}.values())


def _summary(report: Report) -> str:
    verdict = "ok" if report.ok else "faulty"
    if not report.checked:
        return f"{report.question_id}: {verdict}; values not checked"
    if report.coverage == "all":
        scope = f"all {report.checked:,} combinations checked, {report.distinct:,}"
    else:
        scope = f"corners and a sample checked ({report.checked:,}), about {report.distinct:,}"
    return f"{report.question_id}: {verdict}; {scope} distinct variants"


def run(arguments: argparse.Namespace) -> int:
    files = _files(arguments.paths) if arguments.paths else question_files()
    gc.set_threshold(50_000)  # Variants hold no cycles, so frequent sweeps would find nothing.
    reports = [check(path) for path in files]
    together = check_together(reports)
    findings = [finding for report in reports for finding in report.findings] + together
    if arguments.json:
        coverage = [
            {
                "question": r.question_id,
                "coverage": r.coverage,
                "checked": r.checked,
                "distinct": r.distinct,
            }
            for r in reports
        ]
        document = {
            "questions": [report.question_id for report in reports],
            "findings": [_as_json(finding) for finding in findings],
            "variants": coverage,
        }
        print(json.dumps(document, ensure_ascii=False))
    else:
        for report in reports:
            print(_summary(report))
            for finding in report.findings:
                print(f"  {finding.level}: {finding.describe(arguments.lang)}")
        for finding in together:
            print(f"{finding.level}: {finding.describe(arguments.lang)}")
        errors = sum(finding.level == "error" for finding in findings)
        print(f"Questions: {len(reports)}. Errors: {errors}. Warnings: {len(findings) - errors}.")
    return 1 if findings else 0
