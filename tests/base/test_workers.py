import os
from contextlib import closing

from castd._base.workers import local_pool, results_of


def test_a_workers_standard_input_is_not_the_pipe_that_its_thread_waits_on():
    """On Windows, a library that looks at a pipe on which another thread is blocked never returns."""

    def look():
        return os.path.samestat(os.fstat(0), os.stat(os.devnull)), os.read(0, 1)  # noqa: PTH116

    with closing(local_pool(look, 1, timeout=20)) as pool:
        assert [result for _, result in results_of(pool, [(), ()])] == [(True, b"")] * 2
