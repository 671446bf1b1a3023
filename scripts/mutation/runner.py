"""A pytest plugin: one run that notes what each test touches, then those tests on each mutant."""

import gc
import inspect
import os
import signal
import time
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Sequence
from functools import _lru_cache_wrapper
from itertools import accumulate, takewhile
from typing import Any

import pytest
from _pytest.runner import runtestprotocol

from scripts.mutation import trees
from scripts.mutation.mutant import Mutant, touched

SLOWEST_TEST = 1.5  # seconds of CPU; a slower one is left out
ENDLESS = 3  # seconds of CPU, after which a mutant has hung its test
_SLOW = ("subprocess", "PdfReader", "@given", "thousand")  # words in a test that is left out


class Runner:
    def __init__(
        self, mutants: Sequence[Mutant], seconds: float, record: Callable[[Mutant, str], None]
    ) -> None:
        self.mutants, self.seconds, self.record = mutants, seconds, record
        self.tests: dict[Hashable, dict[Any, bool]] = defaultdict(dict)
        self.cost: dict[Any, float] = {}
        self.kills: dict[str, list[Any]] = defaultdict(list)

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        with trees.watching():
            for test in session.items:
                self._watch(test)
        print(f"{len(self.cost)} tests, {sum(self.cost.values()):.0f} s of CPU", flush=True)
        _forget()
        gc.collect()
        gc.freeze()
        for mutant in self.mutants:
            self.record(mutant, self._killer(mutant))
        killers = {test for tests in self.kills.values() for test in tests}
        assert all(map(_passes, killers)), "A mutant has left a trace, so the results are void."
        return True

    def _watch(self, test: Any) -> None:
        text = test.name + inspect.getsource(test.function)
        if any(word in text for word in _SLOW):
            return
        test.repr_failure = lambda *_, **__: ""  # a traceback costs more than the test
        _forget()
        touched.clear()
        start = time.process_time()
        passes = _passes(test)
        cost = time.process_time() - start
        if not passes or (cost > SLOWEST_TEST and len(self.cost) > 5):
            print(f"Left out, as it {'is slow' if passes else 'fails'}: {test.nodeid}", flush=True)
            return
        self.cost[test] = cost
        for sign, name in touched.items():
            self.tests[sign][test] = bool(name) and name in text

    def _likeliest(self, mutant: Mutant) -> list[Any]:
        """The tests with the best chance for their cost, as far as the mutant's time goes."""
        names_it = {t: named for sign in mutant.signs for t, named in self.tests[sign].items()}
        kills = Counter(self.kills[mutant.file][-20:])
        folder = mutant.file.split("/")[1]
        seen: Counter[Any] = Counter()
        worth = {}
        for test in sorted(names_it, key=lambda test: (-kills[test], self.cost[test])):
            seen[test.function] += 1  # the cases of one function are alike
            hints = names_it[test] + (folder in test.nodeid) + min(kills[test], 2)
            worth[test] = 4**hints / seen[test.function] ** 0.5 / self.cost[test]
        ranked = sorted(worth, key=worth.__getitem__, reverse=True)
        spent = accumulate((self.cost[test] for test in ranked), initial=0.0)
        return [test for test, before in zip(ranked, spent, strict=False) if before < self.seconds]

    def _killer(self, mutant: Mutant) -> str:
        """The first test that fails, or nothing."""
        tests = self._likeliest(mutant)
        passed = (_in_place if mutant.undo else _in_a_fork)(mutant, tests) if tests else 0
        if passed == len(tests):
            return ""
        self.kills[mutant.file].append(tests[passed])
        return str(tests[passed].nodeid)


def _in_place(mutant: Mutant, tests: Sequence[Any]) -> int:
    """How many of the tests pass before one fails."""
    assert mutant.undo
    mutant.apply()
    passed = len(list(takewhile(_passes, tests)))
    mutant.undo()
    _forget()
    return passed


def _in_a_fork(mutant: Mutant, tests: Sequence[Any]) -> int:
    """The same, for a mutant that may hang. The child writes a byte for each test that passes."""
    reader, writer = os.pipe()
    if not (child := os.fork()):
        try:
            signal.setitimer(signal.ITIMER_PROF, ENDLESS)
            try:
                mutant.apply()
            except Exception:  # no test noticed, so it counts as a survivor
                os.write(writer, b"." * len(tests))
            else:
                for _ in takewhile(_passes, tests):
                    os.write(writer, b".")
                    signal.setitimer(signal.ITIMER_PROF, ENDLESS)
        finally:
            os._exit(0)
    os.close(writer)
    os.waitpid(child, 0)
    with os.fdopen(reader, "rb") as pipe:
        return len(pipe.read())


def _passes(test: Any) -> bool:
    return all(report.passed for report in runtestprotocol(test, log=False))


_caches: list[Any] = []


def _forget() -> None:
    """A remembered result would hide a mutant from the tests."""
    if not _caches:
        wrappers = (one for one in gc.get_objects() if isinstance(one, _lru_cache_wrapper))
        ours = ("calculators", "sitegen.results")
        _caches.extend(one for one in wrappers if str(one.__module__).startswith(ours))
    for cache in _caches:
        cache.cache_clear()
