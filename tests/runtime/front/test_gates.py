import asyncio

from mabhas.runtime.front.gates import Gate


def test_a_lone_sender_is_never_held():
    async def one_after_another():
        gate = Gate(linger=3600)
        for _ in range(5):
            async with asyncio.timeout(5), gate.passed():
                await asyncio.sleep(0)

    asyncio.run(one_after_another())


def test_a_crowd_goes_on_together():
    gate, events = Gate(linger=0.01), []

    async def request():
        async with gate.passed():
            events.append("in")
            await asyncio.sleep(0)
            events.append("out")

    async def crowd():
        await asyncio.gather(*(request() for _ in range(4)))

    asyncio.run(crowd())
    assert events == ["in", "out", *["in"] * 3, *["out"] * 3]
