"""A pytest plugin: one run that notes what each test touches, then those tests on each mutant."""

import gc
import inspect
import os
import signal
import time
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import _lru_cache_wrapper
from itertools import accumulate, takewhile
from tempfile import TemporaryDirectory
from types import FunctionType
from typing import Any

import pytest
from _pytest.runner import runtestprotocol

from scripts.mutation import source, trees
from scripts.mutation.mutant import Mutant, touched

ENDLESS = 10  # seconds of CPU, after which a mutant has hung its test
# Words in a test that is left out.
_SLOW = ("subprocess", "PdfReader", "@given", "thousand", "every_clause_app", "every_line_gives")
_OPTIONS = ["-s", "--assert=plain", "-o", "tmp_path_retention_policy=failed"]
_OPTIONS += [f"-pno:{name}" for name in ("cacheprovider", "logging", "xdist", "warnings")]


def run_pytest(plugin: object, *arguments: str) -> int:
    with TemporaryDirectory() as scratch:
        return pytest.main([*_OPTIONS, f"--basetemp={scratch}/tests", *arguments], [plugin])


class Runner:
    def __init__(
        self, mutants: Sequence[Mutant], seconds: float, record: Callable[[Mutant, str], None]
    ) -> None:
        self.mutants, self.seconds, self.record = mutants, seconds, record
        self.tests: dict[Hashable, dict[Any, bool]] = defaultdict(dict)
        self.cost: dict[Any, float] = {}
        self.kills: dict[str, list[Any]] = defaultdict(list)
        self.sound: set[tuple[Any, bool]] = set()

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
        return True

    def _watch(self, test: Any) -> None:
        text = test.name + inspect.getsource(test.function)
        if any(word in text for word in _SLOW):
            return
        _forget()
        touched.clear()
        start = time.process_time()
        assert _passes(test), f"{test.nodeid} fails without a mutant."
        self.cost[test] = time.process_time() - start
        for sign, name in touched.items():
            self.tests[sign][test] = bool(name) and name in text

    def _vouch_for(self, test: Any, anew: bool) -> None:
        """A test that fails on a second run, or on a new import, would seem to kill any mutant."""
        if (test, anew) not in self.sound:
            no_change = Mutant("", "", 0, "", source.import_anew if anew else _forget, (), anew)
            assert _in_a_fork(no_change, [test]), f"{test.nodeid} fails without a mutant."
            self.sound.add((test, anew))

    def _likeliest(self, mutant: Mutant) -> list[Any]:
        """The tests with the best chance for their cost, as far as the mutant's time goes."""
        names_it = {t: named for sign in mutant.signs for t, named in self.tests[sign].items()}
        if mutant.on_import or not names_it:  # a unit or a printed line may still show it
            names_it = dict.fromkeys(self.cost, False)
        kills = Counter(self._killers_of_its_like(mutant)[-40:])
        topics = mutant.file.removesuffix(".py").split("/")[1:]
        seen: Counter[Any] = Counter()
        worth = {}
        for test in sorted(names_it, key=lambda test: (-kills[test], self.cost[test])):
            seen[test.function] += 1  # the cases of one function are alike
            hints = names_it[test] + any(one in test.nodeid for one in topics) + min(kills[test], 2)
            worth[test] = 4**hints / seen[test.function] ** 0.5 / self.cost[test]
        ranked = sorted(worth, key=worth.__getitem__, reverse=True)
        spent = accumulate((self.cost[test] for test in ranked), initial=0.0)
        return [test for test, before in zip(ranked, spent, strict=False) if before < self.seconds]

    def _killers_of_its_like(self, mutant: Mutant) -> list[Any]:
        return self.kills["import" if mutant.on_import else mutant.file]

    def _killer(self, mutant: Mutant) -> str:
        """The first test that fails, or nothing."""
        tests = self._likeliest(mutant)
        passed = _in_a_fork(mutant, tests) if tests else 0
        if passed == len(tests):
            return ""
        self._vouch_for(tests[passed], mutant.on_import)
        self._killers_of_its_like(mutant).append(tests[passed])
        return str(tests[passed].nodeid)


def _in_a_fork(mutant: Mutant, tests: Sequence[Any]) -> int:
    """How many of the tests pass before one fails. The child writes a byte for each."""
    reader, writer = os.pipe()

    def passed() -> None:
        os.write(writer, b".")
        signal.setitimer(signal.ITIMER_PROF, ENDLESS)

    if not (child := os.fork()):
        try:
            os.dup2(os.open(os.devnull, os.O_WRONLY), 2)  # a mutant may break an import
            signal.setitimer(signal.ITIMER_PROF, ENDLESS)
            try:
                mutant.apply()
            except Exception:  # no test noticed, so it counts as a survivor
                os.write(writer, b"." * len(tests))
                raise
            if mutant.on_import:
                run_pytest(_Anew(tests, passed), "-pno:terminal")
            else:
                for _ in takewhile(_passes, tests):
                    passed()
        finally:
            os._exit(0)
    os.close(writer)
    with os.fdopen(reader, "rb") as pipe:
        count = len(pipe.read())
    os.waitpid(child, 0)
    return count


class _Anew:
    """Runs tests on newly imported modules. A file is collected only when its turn comes."""

    def __init__(self, tests: Sequence[Any], passed: Callable[[], None]) -> None:
        self.tests, self.passed = tests, passed

    def pytest_collection(self) -> bool:
        return True

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        for _ in takewhile(_passes, self._collected(session)):
            self.passed()
        return True

    def _collected(self, session: pytest.Session) -> Iterator[Any]:
        paths = list(dict.fromkeys(str(test.path) for test in self.tests))
        files = {one.path: one for one in session.perform_collect(paths, genitems=False)}
        found: dict[str, Any] = {}
        for test in self.tests:
            if test.nodeid not in found:
                found |= {one.nodeid: one for one in session.genitems(files[test.path])}
            yield found[test.nodeid]


def _passes(test: Any) -> bool:
    test.repr_failure = lambda *_, **__: ""  # a traceback costs more than the test
    return all(report.passed for report in runtestprotocol(test, log=False))


_clearers: list[Callable[[], None]] = []


def _forget() -> None:
    """A remembered result would hide a mutant from the tests."""
    if not _clearers:
        _clearers.extend(clear for one in gc.get_objects() for clear in _clearers_of(one))
    for clear in _clearers:
        clear()


def _clearers_of(one: object) -> list[Callable[[], None]]:
    if not isinstance(one, _lru_cache_wrapper | FunctionType):
        return []
    if not str(one.__module__).startswith(("calculators", "sitegen.results")):
        return []
    if isinstance(one, _lru_cache_wrapper):
        return [one.cache_clear]
    # A decorator of our own keeps its results in a dictionary of its closure.
    cells = one.__closure__ or () if hasattr(one, "__wrapped__") else ()
    return [cell.cell_contents.clear for cell in cells if isinstance(cell.cell_contents, dict)]
