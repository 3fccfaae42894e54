"""Past papers for tests."""

from tests.questions.studio import PNG


def for_the_world(world):
    figure = world.sitting.questions.get(number=1).pictures.create(
        content=PNG, digest="d", width=1, height=1
    )
    return {"picture_digest": figure.digest}
