from pathlib import Path

from mabhas.runtime.front.gateway import Reply
from mabhas.runtime.front.large_replies import LARGE, LargeReplies


def test_equal_downloads_share_a_file_that_goes_once_nobody_asks(tmp_path):
    replies, small = LargeReplies(tmp_path), Reply(200, [], bytes(LARGE))
    bodies = [letter * (LARGE + 1) for letter in (b"a", b"a", b"b")]
    sent = [replies.put_aside(Reply(200, [], body)) for body in bodies]
    replies.tidy()
    assert [(each.body, Path(each.file).read_bytes()) for each in sent] == [
        (b"", b) for b in bodies
    ]
    assert sent[0].file == sent[1].file
    assert replies.put_aside(small) is small
    replies.tidy(kept_seconds=0)
    assert not any(Path(each.file).exists() for each in sent)


def test_with_no_room_on_disk_it_is_sent_from_memory(tmp_path):
    reply = Reply(200, [], bytes(LARGE + 1))
    assert LargeReplies(tmp_path / "missing").put_aside(reply) is reply
