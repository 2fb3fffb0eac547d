"""The words and the JSON of a result, from attempts that are made up."""

import json
from types import SimpleNamespace

import numpy as np
import pytest

import restock
from restock import Problem
from restock._judge import selection, summary
from restock._judge.check import Result, run_check
from restock._judge.diagnosis.error_output import excerpt, first_cause
from restock._judge.diagnosis.slow_case import find_slow_case
from restock._messages.progress import listening
from restock._running.verdict import Attempt, Verdict, judge
from tests.judge.support import answering, asking, cost

ROW = Problem([[0, 1, 5, 1, 4]], 2)
RIGHT = answering([6])


def result_of(*attempts, problem=ROW, seeds=(None,) * 9):
    result = Result()
    for number, (attempt, seed) in enumerate(zip(attempts, seeds, strict=False)):
        result.add(selection.Test(f"t{number}", list, seed), judge([problem], attempt))
    return result


def lines(result):
    return summary.describe(result, str).splitlines()


def as_json(result, keep_going=False):
    return json.loads(json.dumps(summary.as_json(result, str, keep_going)))


def runner_of(attempt):
    def attempts(inputs, seconds):
        for problems in inputs:
            yield problems, attempt(problems, seconds)

    return SimpleNamespace(attempt=attempt, attempts=attempts)


def checked(function, *inputs, shrink_time=20, **options):
    tests = [selection.Test("t", problems.copy) for problems in inputs]
    runner = runner_of(lambda problems, _: asking(function)(problems))
    return run_check(runner, selection.Selection(tests), 10, shrink_time, **options)


def test_a_pass_names_the_slowest_input_and_the_most_memory():
    usages = (0.1, 3), (0.5, 9), (0.2, 4)
    attempts = [answering([6], cpu=cpu, memory=mb << 20) for cpu, mb in usages]
    result = result_of(*attempts, seeds=[4, 4, 5])
    assert lines(result) == [
        "PASS: 3 inputs, 3 cases, seeds 4 to 5, in 0.0 s",
        "Slowest input: t1, 0.50 s of CPU time. Peak memory: 9 MB.",
    ]
    assert lines(result_of(*attempts, seeds=[4, 4]))[0].startswith(
        "PASS: 2 inputs, 2 cases, seed 4,"
    )
    assert lines(result_of(RIGHT))[0].startswith("PASS: 1 input, 1 case, in")
    assert "failures" not in as_json(result)


def test_a_pass_shows_the_first_line_that_names_a_fault():
    outputs = "\n", "note", "a\nValueError: first", "ValueError: second"
    assert lines(result_of(*(answering([6], stderr=text) for text in outputs)))[2:] == [
        "It wrote to standard error on 3 inputs.",
        "On t2: ValueError: first",
    ]


def test_a_wrong_answer():
    result = result_of(RIGHT, answering([9], stdout="9\n"), seeds=[3, 3])
    assert lines(result) == [
        "FAIL: wrong answer on t1 of seed 3, after 1 input passed",
        "",
        "Input:",
        *["    1", "    1 5", "    2 0 4", "    0 1 5 1 4"],
        "",
        "Case 1: expected 6, got 9",
        "  a cheapest route: (0, 4) -> (0, 3) -> (0, 1) -> (0, 0)",
    ]
    assert (as_json(result)["got"], as_json(result)["move"]) == ([9], None)


def test_a_crash():
    crash = Attempt(Verdict.CRASH, "exit status 3", "A hint.", stdout="a\tb\n", stderr="c\n")
    result = result_of(crash)
    assert lines(result)[0] == "FAIL: crash on t0, after 0 inputs passed"
    assert "\n".join(lines(result)[8:]) == (
        "Crash: exit status 3\n\nA hint.\n\nIts output:\n    a   b\n\nIts error output:\n    c"
    )
    assert as_json(result)["got"] is None
    assert lines(result_of(Attempt(Verdict.CRASH, "exit status 3")))[-1] == "Crash: exit status 3"


@pytest.mark.parametrize(
    ("seeds", "names"), [([1, 1, 1], ["t0", "t2"]), ([1, 1, 2], ["t0 of seed 1", "t2 of seed 2"])]
)
def test_several_failures_are_listed_and_the_first_is_shown(seeds, names):
    result = result_of(answering([9]), RIGHT, Attempt(Verdict.CRASH), seeds=seeds)
    assert lines(result)[0].startswith("FAIL: wrong answer on t0")
    assert lines(result)[-3:] == [
        "2 inputs failed, and 1 passed:",
        f"    {names[0]}: wrong answer",
        f"    {names[1]}: crash",
    ]
    assert as_json(result, keep_going=True)["failures"][1] == {"test": "t2", "verdict": "crash"}


@pytest.mark.parametrize(
    ("shape", "is_shown"), [((20, 20), True), ((1, 401), False), ((60, 1), True), ((61, 1), False)]
)
def test_a_large_input_and_a_long_route_are_not_shown_whole(shape, is_shown):
    problem = Problem(np.zeros(shape, int), 1)
    report = lines(result_of(answering([9]), problem=problem))
    assert report[2] == ("Input:" if is_shown else "Input, too large to show:")
    heading = f"    {shape[0]} x {shape[1]}, reach 1, delivery {problem.delivery}"
    assert (report[3] == heading) != is_shown
    assert report[-1].endswith("(0, 0)" if shape == (20, 20) else " -> ...")


def test_the_named_move_in_json_and_what_shrinking_did():
    def one_step(wages, reach, delivery):
        return cost(wages, 1, delivery)

    result = checked(one_step, [ROW, ROW])
    report = as_json(result)
    assert report["move"] == {"kind": "missed", "case": 1, "from": [0, 2], "to": [0, 0]}
    assert restock.loads(report["input"]) == [Problem([[0, 1, 0]], 2)]
    assert lines(result)[1:3] == ["Shrunk from 10 cells in 2 cases to 3 cells in 1 case.", ""]
    assert 0 < report["seconds"] < 100
    assert as_json(checked(one_step, [ROW], shrink_time=0))["move"] is None


@pytest.mark.parametrize(("keep_going", "passed"), [(False, 1), (True, 2)])
def test_a_check_stops_at_the_first_failure_unless_told(keep_going, passed):
    inputs = [ROW], [ROW.replace(reach=1)], [ROW]
    assert checked(lambda *_: 6, *inputs, shrink_time=0, keep_going=keep_going).inputs == passed


@pytest.mark.parametrize(("duration", "inputs"), [(0, 2), (1e-9, 2), (100, 5)])
def test_more_inputs_run_only_while_the_duration_lasts(duration, inputs):
    more = [selection.Test("more", [ROW].copy)] * 3
    assert checked(cost, [ROW], [ROW], more=more, duration=duration).inputs == inputs


@pytest.mark.parametrize(
    ("verdict", "elapsed", "limits"),
    [
        (Verdict.CRASH, 0.2, {10, 2}),
        (Verdict.CRASH, 3, {10}),
        (Verdict.MEMORY_LIMIT, 0.2, {10}),
    ],
)
def test_a_changed_input_gets_a_few_times_what_the_first_took(verdict, elapsed, limits):
    given = set()

    def attempt(problems, seconds):
        given.add(seconds)
        return Attempt(verdict, elapsed=elapsed)

    runner = runner_of(attempt)
    result = run_check(runner, selection.Selection([selection.Test("t", [ROW].copy)]), 10, 20)
    assert (given, result.ended_by, result.first.notes) == (limits, None, [])


@pytest.mark.parametrize(
    ("widths", "seconds", "sentence"),
    [
        ([9], 9, "It is slow on case 1 (1 x 9, reach 1)."),
        (
            [8, 9, 2],
            9,
            "It is slow on case 2 (1 x 9, reach 1), which is over the limit even alone.",
        ),
        (
            [2, 4, 3],
            9,
            "Of 3 cases run alone, none is over the limit; the slowest is "
            "case 2 (1 x 4, reach 1), at 0.40 s.",
        ),
        ([2, 4, 3], 1e-9, "Of 1 cases run alone"),
    ],
)
def test_the_slow_case_is_named(widths, seconds, sentence):
    def ask(problems):
        cpu = problems[0].shape[1] / 10
        return Attempt(Verdict.TIME_LIMIT if cpu > 0.5 else None, cpu=cpu)

    problems = [Problem([[0] * width], 1) for width in widths]
    assert find_slow_case(problems, ask, seconds)[1].startswith(sentence)


def test_error_output_keeps_its_ends_and_its_first_and_last_cause():
    rows = [f"{number}" for number in range(20)]
    for place in 5, 9, 13:
        rows[place] = f"KeyError: {place}"
    kept = "0,1,...,KeyError: 5,6,...,KeyError: 13,14,...,18,19"
    assert excerpt("\n".join(rows), 2).split("\n") == kept.split(",")
    assert excerpt("\n".join(rows[:10]), 2).split("\n")[-3:] == ["...", "8", "KeyError: 9"]
    assert excerpt("\n".join(rows[:8]), 2) == "\n".join(rows[:8])
    assert first_cause("\n".join(rows)) == "KeyError: 5"


def test_each_stage_reports_its_progress():
    reports = {}
    with listening(lambda task, fraction: reports.setdefault(task, []).append(fraction)):
        checked(lambda w, d, at: cost(w, 1, at), [ROW.replace(reach=1)], [ROW])
        find_slow_case([ROW, ROW], asking(cost), 9)
    assert reports["checking t"] == reports["timing each case"] == [0, 0.5]
    assert {"shrinking", "looking for the mistaken move"} < set(reports)


def test_the_step_that_shows_the_move_is_the_one_reported():
    def solver(wages, reach, delivery):
        return cost(wages, 1, delivery) + (wages.size == 2)

    report = as_json(checked(solver, [Problem([[0, 1, 0]], 2)]))
    assert restock.loads(report["input"])[0].shape == (1, 3)
    assert report["move"]["from"] == [0, 2]


@pytest.mark.parametrize(
    ("slow_width", "shrink_time", "advice"),
    [(8, 9, "an endless loop"), (101, 9, "leave out large cases"), (8, 0, "leave out large cases")],
)
def test_only_a_large_slow_case_draws_the_advice_to_leave_it_out(slow_width, shrink_time, advice):
    def attempt(problems, seconds):
        is_slow = (1, slow_width) in [problem.shape for problem in problems]
        return Attempt(Verdict.TIME_LIMIT if is_slow else None)

    problems = [Problem([[0] * width], 1) for width in (8, 101)]
    chosen = selection.Selection([selection.Test("t", problems.copy)])
    result = run_check(runner_of(attempt), chosen, 10, shrink_time)
    assert advice in lines(result)[-1]


def test_small_cases_that_are_slow_only_together_are_no_sign_of_an_endless_loop():
    def attempt(problems, seconds):
        return Attempt(Verdict.TIME_LIMIT if len(problems) > 1 else None)

    chosen = selection.Selection([selection.Test("t", [ROW, ROW].copy)])
    advice = lines(run_check(runner_of(attempt), chosen, 10, 9))[-1]
    assert advice.startswith("If it is not meant to be quick")
