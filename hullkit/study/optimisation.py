"""The search for the best variants, by pymoo's differential evolution or NSGA-II."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from hullkit.study.fingerprint import fingerprint
from hullkit.study.outcomes import Outcome, results_table
from hullkit.study.points import Point, Ranges, from_unit_cube, key_of, latin_hypercube
from hullkit.study.runners import runner
from hullkit.study.store import open_store
from hullkit.study.sweeps import Shown, check_inputs, outcomes, progress_bar, warn_of_unused_store_options
from hullkit.study.tradeoffs import Goal, Names, Tradeoff, pareto
from hullkit_geometry.files import PathLike
from hullkit_geometry.numbers import within

HOPELESS = 1e30  # the cost and violation of a failed variant; pymoo's arithmetic needs a finite number


def optimise(
    evaluate: Callable[..., Mapping[str, Any]],
    ranges: Ranges,
    store: PathLike | None = None,
    *,
    minimise: Names = (),
    maximise: Names = (),
    constraints: Names = (),
    population: int = 24,
    generations: int = 20,
    seed: int = 0,
    workers: int | None = None,
    timeout: float | None = None,
    cluster: Any = None,
    progress: Shown = True,
    name: str | None = None,
) -> Tradeoff:
    """Search the ranges for the variants that are best in one or more outputs. A variant that fails is infeasible.

    Parameters
    ----------
    evaluate
        A function that takes the inputs by name and returns a dict of outputs: numbers, text, lists of them, rule
        checks, or results that hold checks.
    ranges
        For each input by name, (low, high), or its choices as a `range`, a set or a list of words.
    store
        A folder that receives each result. The same call then resumes, and more `generations` carry the search on.
    minimise
        The name of an output, or several.
    maximise
        The name of an output, or several.
    constraints
        The names of outputs that are rule checks, true-or-false, or numbers to keep at 0 or more.
    population
        The variants in each generation, 8 or more.
    generations
        How many populations are evaluated.
    seed
        The same seed gives the same search.
    workers
        How many processes; one for each core if not given. 0 runs in this process, for debugging.
    timeout
        The time that one variant may take [s]. No limit if not given.
    cluster
        A `dask.distributed` client, or its scheduler's address, to run on instead of this machine.
    progress
        False hides the bar. A function is called with (done, total) in its place, as other analyses do.
    name
        Identifies the study in the store, in place of the digest of `evaluate` and its data.

    Returns
    -------
    Tradeoff
        Every variant tried, the Pareto front and the best one.
    """
    from pymoo.core.evaluator import Evaluator
    from pymoo.core.problem import Problem
    from pymoo.problems.static import StaticProblem

    goal = Goal.of(minimise, maximise, constraints)
    population = int(within("population", population, 8, 10_000))
    generations = int(within("generations", generations, 1, 100_000))
    check_inputs(evaluate, latin_hypercube(ranges, 1))
    warn_of_unused_store_options(store, name=name)
    problem = Problem(n_var=len(ranges), n_obj=len(goal.objectives), n_ieq_constr=1, xl=0.0, xu=1.0)
    algorithm = _algorithm(goal, population).setup(problem, termination=("n_gen", generations), seed=seed)
    tried: dict[str, tuple[Point, Outcome]] = {}
    with runner(evaluate, workers, timeout, cluster) as run, open_store(store) as results:
        results.claim(name or (fingerprint(evaluate) if store else ""), f"search of {sorted(ranges)}", extend=False)
        with progress_bar("Variants", population * generations, progress) as advance:
            while algorithm.has_next():
                brood = algorithm.ask()
                found = list(outcomes(from_unit_cube(ranges, brood.get("X")), run, results, advance))
                earlier = [result for result in tried.values() if result[1].error is None][:1]  # lends its columns
                table = results_table([*found, *earlier]).iloc[: len(found)]
                costs = np.nan_to_num(goal.costs(table), nan=HOPELESS, posinf=HOPELESS, neginf=HOPELESS)
                violation = np.minimum(goal.violation(table), HOPELESS)[:, None]
                Evaluator().eval(StaticProblem(problem, F=costs, G=violation), brood)
                algorithm.tell(infills=brood)
                tried |= {key_of(point): (point, outcome) for point, outcome in found}
    return pareto(
        results_table(tried.values()), minimise=goal.minimise, maximise=goal.maximise, constraints=goal.constraints
    )


def _algorithm(goal: Goal, population: int) -> Any:
    from pymoo.algorithms.moo.nsga2 import NSGA2
    from pymoo.algorithms.soo.nonconvex.de import DE
    from pymoo.operators.sampling.lhs import LHS

    if len(goal.objectives) == 1:
        return DE(population, sampling=LHS(), variant="DE/best/1/bin", CR=0.9, F=0.6)
    return NSGA2(population, sampling=LHS())
