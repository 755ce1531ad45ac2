"""Runs checks away from the event loop, and turns away those that there is no room for."""

import asyncio
from collections.abc import Awaitable, Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from starlette.requests import ClientDisconnect

from gec_neural.server.limits import Refusal

Result = TypeVar("Result")

# One check can use every core. The second thread lets short texts pass a long one.
_THREADS = 2


class WorkQueue:
    """To be used from one event loop."""

    def __init__(self, size: int) -> None:
        self._room = size
        self._turns = asyncio.Semaphore(_THREADS)
        # Always the same threads, because the allocator holds memory for each thread that has worked.
        self._threads = ThreadPoolExecutor(_THREADS, "check")

    async def run(self, work: Callable[[], Result], is_abandoned: Callable[[], Awaitable[bool]]) -> Result:
        if not self._room:
            raise Refusal("the server is busy; try again in a moment", 503)
        self._room -= 1
        try:
            async with self._turns:
                # Editors drop a request when the writer types on.
                if await is_abandoned():
                    raise ClientDisconnect
                return await asyncio.wrap_future(self._threads.submit(work))
        finally:
            self._room += 1
