import gzip
import secrets

import pytest
from django.test import RequestFactory

from mabhas.core.memory import Memory
from mabhas.core.pieces import SHORTEST_DEFLATED, gzip_of, piece_of, response_of

TEXTS = ["", "<", "تیر " * 900, "x" * (SHORTEST_DEFLATED - 1), secrets.token_hex(70_000), ""]


@pytest.mark.parametrize("texts", [[], TEXTS, TEXTS[::-1] * 2])
def test_pieces_join_into_a_sound_gzip_stream(texts):
    assert gzip.decompress(gzip_of([piece_of(text) for text in texts])).decode() == "".join(texts)


def test_the_length_does_not_tell_whether_a_guess_matches_a_secret():
    secret = secrets.token_hex(32)
    lengths = {
        len(gzip_of([piece_of(guess), piece_of(secret)])) for guess in (secret, secret[::-1])
    }
    assert len(lengths) == 1


def test_a_client_that_takes_no_gzip_gets_plain_text():
    response = response_of(RequestFactory().get("/"), [piece_of(text) for text in TEXTS])
    assert (response.text, response.get("Content-Encoding")) == ("".join(TEXTS), None)


def test_a_memory_forgets_the_oldest_when_it_is_full():
    memory = Memory(5, len)
    memory.keep({1: "aa", 2: "bb"})
    memory.keep({2: "bb", 3: "cc"})
    assert memory.known([1, 2, 3]) == {2: "bb", 3: "cc"}
