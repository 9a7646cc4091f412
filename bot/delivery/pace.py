"""Rate limits. A limit of 0 is no limit."""

import asyncio
import time
from collections import OrderedDict


class ChatPace:
    """Lets each chat have a short burst, and then `per_second`."""

    def __init__(self, per_second: float, burst: int) -> None:
        self._interval = 1 / per_second if per_second else 0
        self._burst = burst
        self._rested_at: OrderedDict[int, float] = OrderedDict()  # When its whole burst is back.

    async def wait(self, chat_id: int) -> None:
        if not self._interval:
            return
        now = time.monotonic()
        while self._rested_at and next(iter(self._rested_at.values())) <= now:
            self._rested_at.popitem(last=False)
        rested_at = max(now, self._rested_at.pop(chat_id, now)) + self._interval
        self._rested_at[chat_id] = rested_at
        if (delay := rested_at - now - self._burst * self._interval) > 0:
            await asyncio.sleep(delay)


class TotalPace:
    """At most `per_second` requests in any second, first come first served.

    A request's place is freed a second after it ends, not after it starts, so the limit holds
    by the server's clock however the network bunches the requests.
    """

    def __init__(self, per_second: int) -> None:
        self._places = asyncio.Semaphore(per_second) if per_second else None

    async def __aenter__(self) -> None:
        if self._places:
            await self._places.acquire()

    async def __aexit__(self, *_: object) -> None:
        if self._places:
            asyncio.get_running_loop().call_later(1, self._places.release)
