"""What `exam_day` prints about one hall."""

from collections.abc import Mapping

from benchmarks.percentiles import percentile
from benchmarks.serving import verdict
from mabhas.runtime.capacity.hall import Outcome
from mabhas.runtime.capacity.tally import Tally
from mabhas.runtime.capacity.targets import RECOVERY_SECONDS


def print_latencies(tally: Tally, targets: Mapping[str, float]) -> None:
    print(f"{'':9}{'requests':>9}{'errors':>8}{'p50 ms':>9}{'p95 ms':>9}{'p99 ms':>9}{'most':>9}")
    for kind, seconds in tally.seconds.items():
        points = [percentile(seconds, percent) for percent in (50, 95, 99, 100)]
        errors, note = tally.errors[kind], ""
        if target := targets.get(kind):
            met = verdict(points[1] < target and not errors)
            note = f"  no errors, p95 under {1000 * target:.0f}: {met}"
        figures = "".join(f"{1000 * point:9.0f}" for point in points)
        print(f"{kind:9}{len(seconds):9}{errors.total():8}{figures}{note}", dict(errors) or "")


def print_waiting(outcome: Outcome) -> None:
    away = outcome.tally.turned_away
    print(f"Told to wait: {len(away)} newcomers, {away.total()} times in all")
    print(
        f"After the last arrival: all were in within {outcome.all_in_after:.1f} s, "
        f"and a new visitor was served promptly after {outcome.prompt_after:.1f} s"
    )
    met = verdict(outcome.recovered_after < RECOVERY_SECONDS)
    print(
        f"Time to recover, from the last arrival or refusal: {outcome.recovered_after:.1f} s "
        f"(under {RECOVERY_SECONDS}: {met})"
    )


def print_losses(tally: Tally) -> None:
    from mabhas.exams.models import Item

    saved = Item.objects.filter(attempt__in={attempt for attempt, _ in tally.answers})
    rows = saved.exclude(answer=None).values_list("attempt", "position", "answer")
    lost = tally.answers.items() - {((attempt, at), option) for attempt, at, option in rows}
    print(f"Acknowledged answers missing from the database: {len(lost)} of {len(tally.answers)}")
