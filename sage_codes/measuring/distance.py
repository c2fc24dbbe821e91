"""
The search for the minimum distance

It keeps the lightest word so far, and a bound below which it has met every word. Before each step it counts the
work that each method needs to close the gap, and takes the least. Random tries run between the tasks.
"""

from collections.abc import Callable, Iterator
from contextlib import closing, suppress
from itertools import repeat
from math import inf
from typing import cast

from sage_codes.common.limits import LimitError
from sage_codes.common.types import Array
from sage_codes.measuring.information_sets import InformationSets
from sage_codes.measuring.messages import messages_of, random_sums
from sage_codes.measuring.methods import Enumeration, Method, echelon_words, lightest
from sage_codes.measuring.ring_words import WeighedRingWords
from sage_codes.measuring.supports import Supports
from sage_codes.measuring.tasks import (
    OVERHEAD,
    TASK_WORK,
    Result,
    Runner,
    Task,
    allowed_work,
    refusal,
)
from sage_codes.measuring.weights import dual_work, weights_by
from sage_codes.measuring.words import Measurable, VectorSpace, Words

# A search of more work spends half its time on random tries, and a shorter one a ninth.
_LONG = 2**36
# A search that would pass the limit takes this fraction of it, in case a light word shortens it.
# Without random tries that is unlikely, and the fraction is smaller still.
_PROBING = 64
_TORSION_WORK = 2**29  # for the distance of one torsion code


class _Plan:
    """The methods for one part of the words, and the least weight of a word that they have not met."""

    def __init__(self, words: Words, least: int):
        """
        Take a lower bound that is known, and list the methods that apply.

        EXAMPLES::

            sage: from sage_codes.measuring.distance import DistanceSearch
            sage: S = DistanceSearch(LinearHammingCode(codes.GolayCode(GF(2))), 1); [type(method).__name__ for method in S._plans[0].methods]
            ['Enumeration', 'Supports', 'InformationSets']
        """
        self.words, self.lower, self.divisor, self.spent = words, least, 1, 0.0
        self.is_exact = False  # whether the part is known to have a word of the weight ``lower``
        self.methods: list[Method] = [Enumeration(words)]
        self.random: Callable[..., Result] | None = None
        if isinstance(words, VectorSpace):
            self.methods += [Supports(words)] if Supports.takes(words) else []
            self.random, self._try_work = echelon_words, 2 * words.elimination_work()
        if messages := messages_of(words):
            self.methods.append(InformationSets(messages))
            self.random, self._try_work = random_sums, 4 * messages.set_up_work(1)
            self.divisor = messages.divisor()
        self.prove(least)

    def prove(self, bound: int) -> None:
        """
        Raise the lower bound, to a multiple of the divisor.

        EXAMPLES::

            sage: from sage_codes.measuring.distance import DistanceSearch
            sage: S = DistanceSearch(LinearHammingCode(codes.GolayCode(GF(2))), 1); S._plans[0].prove(5); S._plans[0].lower
            8
        """
        self.lower = max(self.lower, -(-bound // self.divisor) * self.divisor)

    def cheapest(self, upper: int) -> tuple[Method, int, float]:
        """
        Return the method that closes the gap with the least work, its target, and that work.

        If the distance is known, the target is to meet a word of that weight.

        EXAMPLES::

            sage: from sage_codes.measuring.distance import DistanceSearch
            sage: S = DistanceSearch(LinearHammingCode(codes.GolayCode(GF(2))), 1); S._plans[0].cheapest(8)[1]
            5
        """
        target = self.lower + 1 if self.is_exact else upper - self.divisor + 1
        target = max(target, self.lower + 1)
        works: list[float] = []
        for method in (
            self.methods
        ):  # no count goes on past the least so far, which could take longer than the search
            works.append(method.work(target, min(works, default=inf)))
        return self.methods[works.index(min(works))], target, min(works)

    def with_tries(self, tasks: Iterator[Task], ratio: float, seed: int) -> Iterator[Task]:
        """
        Yield the tasks, and before each as many random tries as keep their work at this ratio.

        EXAMPLES::

            sage: from sage_codes.measuring.tasks import Task
            sage: from sage_codes.measuring.distance import DistanceSearch
            sage: S = DistanceSearch(LinearHammingCode(codes.GolayCode(GF(2))), 1)
            sage: [task.function for task in S._plans[0].with_tries(iter([Task(None, (), 10^6)]), 1, 0)]
            [<function random_sums at ...>, None]
        """
        credit = 0.0
        for index, task in enumerate(tasks):
            credit += ratio * min(task.work, 4 * TASK_WORK)
            if self.random and (tries := int(credit // self._try_work)):
                credit -= tries * self._try_work
                yield Task(self.random, ((seed, index), tries), tries * self._try_work)
            yield task

    def tries(self, work: float, seed: int) -> Iterator[Task]:
        """
        Yield random tries alone, for about so much work.

        EXAMPLES::

            sage: from sage_codes.measuring.distance import DistanceSearch
            sage: plan = DistanceSearch(LinearHammingCode(codes.GolayCode(GF(2))), 1)._plans[0]; len(list(plan.tries(2^28, 0)))
            4
        """
        idle = Task(bool, (), min(work, TASK_WORK))  # type: ignore[arg-type]
        count = int(min(work, 2**80) // idle.work) if self.random else 0
        return (task for task in self.with_tries(repeat(idle, count), 1, seed) if task is not idle)


class DistanceSearch:
    """The state of a search, which can go on after it was cut off. ``word`` is the lightest so far, and weighs ``upper``."""

    def __init__(self, code: Measurable, least: int):
        """
        Take a lower bound that is known, and find a first word.

        EXAMPLES::

            sage: from sage_codes.measuring.distance import DistanceSearch
            sage: S = DistanceSearch(LinearHammingCode(codes.GolayCode(GF(2))), 1); S.lower, S.upper
            (4, 8)
        """
        self._code, self._parts = code, code._words_.parts
        self.upper, self._steps, self._spent = code._words_.ceiling, 0, 0.0
        for i, (words, _) in enumerate(self._parts):
            is_space = isinstance(words, VectorSpace)
            self._offer(
                i,
                echelon_words(cast(VectorSpace, words), None)
                if is_space
                else lightest(words, words.additive_basis),
            )
        self._plans = [_Plan(words, least) for words, _ in self._parts]
        self._has_torsion = (
            isinstance(code._words_, WeighedRingWords) and not code._words_.span.is_free
        )

    def _torsion_bound(self, module: WeighedRingWords, runner: Runner) -> int:
        """
        Return the lower bound that short searches in the torsion codes give, and offer the word of the last.

        EXAMPLES::

            sage: C = LinearRingCode(2 * matrix(Zmod(4), codes.GolayCode(GF(2)).generator_matrix().lift()), "Lee")
            sage: distance_bounds(C)  # indirect doctest
            Minimum distance 16
        """
        bounds = []
        for least, space in module.torsion_spaces():
            search = DistanceSearch(space, 1)
            with suppress(LimitError):
                search._take_steps(
                    Runner(space, None, False, runner.seconds_left()), True, _TORSION_WORK
                )
            bounds.append(least * search.lower)
        if bounds:
            ((_, _, in_socle),) = module.span.socles()
            self._offer(0, module.A.numbers(in_socle(search.word)))
        return min(bounds, default=1)

    @property
    def lower(self) -> int:
        """
        The proven lower bound.

        EXAMPLES::

            sage: from sage_codes.measuring.distance import DistanceSearch
            sage: S = DistanceSearch(LinearHammingCode(codes.GolayCode(GF(2))), 1); S.run(); S.lower
            8
        """
        return min(self.upper, *(plan.lower for plan in self._plans))

    def _offer(self, part: int, numbers: Result) -> bool:
        """
        Keep the word that a task has found in a part, if it is the lightest so far. Return whether it is.

        EXAMPLES::

            sage: from sage_codes.measuring.distance import DistanceSearch
            sage: S = DistanceSearch(LinearHammingCode(codes.GolayCode(GF(2))), 1); S._offer(0, S.word * 0 + 1)
            False
        """
        if numbers is None:
            return False
        words, lift = self._parts[part]
        word = words.A.from_numbers(cast(Array, numbers))
        if not 0 < (weight := int(words.metric.weights(word[None])[0])) < self.upper:
            return False
        self.word, self.upper = lift(word), weight
        return True

    def run(
        self, runner: Runner | None = None, needs_word: bool = True, allowed: float = inf
    ) -> None:
        """
        Take steps until the bounds meet or, without ``needs_word``, until the distance is known.

        Without a runner the search keeps to the limits, and to the ``allowed`` work.

        EXAMPLES::

            sage: from sage_codes.measuring.distance import DistanceSearch
            sage: S = DistanceSearch(LinearHammingCode(codes.GolayCode(GF(2))), 1); S.run(); S.upper
            8
        """
        allowed = inf if runner else min(allowed, allowed_work() + 100 * OVERHEAD)
        runner = runner or Runner(self._code, None, False)
        if self._has_torsion:
            self._plans[0].prove(
                self._torsion_bound(cast(WeighedRingWords, self._code._words_), runner)
            )
            self._has_torsion = False
        self._take_steps(runner, needs_word, allowed)

    def _take_steps(self, runner: Runner, needs_word: bool, allowed: float) -> None:
        """
        Take steps for the part with the least lower bound, within so much work.

        EXAMPLES::

            sage: LinearRingCode(matrix(Zmod(4), [[1, 1, 1], [0, 2, 2]]), "Lee").minimum_distance()  # indirect doctest
            2
        """
        self._spent = 0
        while (lower := self.lower) < self.upper:
            part = [plan.lower for plan in self._plans].index(lower)
            if self._plans[part].is_exact and not needs_word:
                return
            self._step(runner, part, allowed)

    def _step(self, runner: Runner, part: int, allowed: float) -> None:
        """
        Choose a step for one part, and run it. It ends early if a lighter word makes another way far cheaper.

        EXAMPLES::

            sage: from sage_codes.measuring.tasks import Runner
            sage: from sage_codes.measuring.distance import DistanceSearch
            sage: S = DistanceSearch(LinearHammingCode(codes.GolayCode(GF(2))), 1); S._step(Runner(S._code, None, False), 0, 10^9); S.lower
            8
        """
        plan = self._plans[part]
        method, target, total = plan.cheapest(self.upper)
        dual = None if plan.is_exact else dual_work(plan.words)
        needed = min(dual[1] if dual else inf, total * method.slowdown)
        # The word so far may be far from the lightest. So cheap steps come first, whatever their method.
        quick, next_bound, work = plan.cheapest(plan.lower + 1)
        if plan.spent + work <= min(total, dual[0] if dual else inf) / 16:
            method, target = quick, next_bound
        elif dual and dual[0] < total and self._spent + dual[1] <= allowed:
            self._through_the_dual(runner, part, dual[0])
            return
        work, tasks = method.step(target, self.upper)
        ratio, self._steps = 1 if total > _LONG or plan.is_exact else 1 / 8, self._steps + 1
        left, probing = work * (1 + ratio), _PROBING if plan.random else 15 * _PROBING

        def within_limits(task: Task) -> Task:
            if self._spent + task.work * method.slowdown > (
                allowed if self._spent + needed <= allowed else allowed / probing
            ):
                cause = (
                    ""
                    if plan.random
                    else f"all words must be enumerated, as {plan.words.no_shortcut}, and "
                )
                known = f"{cause}the distance lies between {self.lower} and {self.upper}. distance_bounds(code, seconds=...) narrows that, or "
                raise refusal("finding the minimum distance", self._spent + needed, known)
            return task

        tasks = map(within_limits, plan.with_tries(tasks, ratio, self._steps))
        title = f"distance from {self.lower} to {self.upper}"
        with closing(runner.results(part, tasks, left, title)) as results:
            for task, found in results:
                plan.spent, left = plan.spent + task.work, left - task.work
                self._spent += task.work * method.slowdown
                needed = (
                    max(0, needed - task.work * method.slowdown) if needed < allowed else needed
                )
                if self._offer(part, found):
                    if plan.lower >= self.upper or plan.cheapest(self.upper)[2] < left / 2:
                        return
                    needed = min(needed, plan.cheapest(self.upper)[2] * method.slowdown)
        plan.prove(method.finish())

    def _through_the_dual(self, runner: Runner, part: int, work: float) -> None:
        """
        Enumerate the dual of one part, unless random tries first find a lighter word, which may change the plan.

        EXAMPLES::

            sage: from sage_codes.measuring.tasks import Runner
            sage: S = LinearHammingCode(codes.GolayCode(GF(2), False))._span_.search
            sage: S._through_the_dual(Runner(S._code, None, False), 0, 10^5); S.lower
            7
        """
        plan, self._steps = self._plans[part], self._steps + 1
        tries, title = (
            plan.tries(work / 8, self._steps),
            f"distance from {self.lower} to {self.upper}",
        )
        with closing(runner.results(part, tries, work / 8, title)) as results:
            if any(self._offer(part, found) for _, found in results):
                return
        plan.prove(min(set(weights_by(runner, part, plan.words, True)) - {0}))
        plan.is_exact = True
