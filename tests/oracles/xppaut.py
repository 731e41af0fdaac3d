"""XPPAUT as the judge of what an .ode file means.

It gets the author's text, with options for an exact run and one idle variable added, and it names its own columns.
Nothing that castd has read reaches it but the length of the run. A `wiener` is declared as a parameter of 0.
"""

import re
import subprocess
import tempfile
import warnings
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

import castd
from castd._sbml.evaluation import evaluate, start_values, with_definitions

TOLERANCE = 1e-4  # As a share of each column's largest size. XPP writes its rows in single precision.
ROWS = 200
IN_PART = "matches in part"
ROUGHLY = "matches within XPP's own error"
_FEWEST_ROWS = 5
_SHORTER = 25
# The rows stop a little short of the end, so that none falls on the round time at which a stimulus jumps.
_SHORT = 1 - 1 / (100 * np.pi)
# Each is a method with its steps between two rows and its tolerance, and then the same made coarser. XPP places an
# event only to within a step, and its adaptive methods give up on some files, so one method does not serve all.
_METHODS = [
    (("cvode", 10, 1e-12), ("cvode", 9, 1e-11)),
    (("rungekutta", 500, 0), ("rungekutta", 250, 0)),
    (("83dp", 50, 1e-12), ("83dp", 25, 1e-11)),
    (("cvode", 200, 1e-11), ("cvode", 100, 1e-10)),
    (("rungekutta", 5000, 0), ("rungekutta", 2500, 0)),
    (("rungekutta", 20_000, 0), ("rungekutta", 10_000, 0)),
]


def _call(path, options, timeout, preset=None, arguments=(), noisy=False, first="", state=None):
    """What XPP writes, or None. It exits with 0 whatever happens."""
    text = path.read_bytes().decode("latin-1").replace("\r\n", "\n").replace("\r", "\n")
    if end := re.search(r"(?im)^\s*(?:done\b.*|d|do|don)\s*$", text):
        text = text[: end.start()]
    text = text if noisy else re.sub(r"(?im)^(\s*)w[ie]\w*( +\w)", r"\1par\2", text)
    text = re.sub(r"(?im)^\s*only .*|\bpoimap=\w+|\bout_put=\w+;|;out_put=\w+", "", text)
    # In a batch, XPP applies all sets, one on top of the other.
    sets = r"(?im)^ *set +([^\s{]+) *\{(?:.*\\.*\n)*.*"
    text = re.sub(sets, lambda match: match[0] if match[1] == preset else "", text)
    if state:
        text = re.sub(r"(?im)^\s*(?:glob\w* (?:.*\\.*\n)*|.*\]\(0\)).*", "", text)
        # An `aux` could overflow. It stays as 0, since it makes XPP work out the fixed variables once beforehand.
        text = re.sub(r"(?im)^(\s*au\w* [^=\n]*=)(?:.*\\.*\n)*.*", r"\g<1>0", text)
        text += "".join(f"\ninit {name}={value!r}" for name, value in state.items())
    with tempfile.TemporaryDirectory() as folder:
        for neighbour in path.parent.iterdir():
            Path(folder, neighbour.name).symlink_to(neighbour.resolve())
        Path(folder, "judged.ode").write_bytes(f"{first}{text}\n\n@ {options}\ndone\n".encode("latin-1"))
        command = ["xppaut", "judged.ode", "-silent", "-outfile", "judged.out", *arguments]
        subprocess.run(
            command,
            cwd=folder,
            env={"HOME": folder, "PATH": "/usr/bin:/bin:/usr/local/bin"},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            timeout=timeout,
            check=False,
        )
        output = Path(folder, "judged.out")
        return output.read_text("latin-1") if output.exists() else None


def column_names(path):
    """The variables and then the `aux`. None if XPP does not accept the file."""
    listed = _call(path, "range=0", 10, arguments=["-qics"])
    return listed and [line.rpartition(" ")[0].strip() for line in listed.splitlines()[1:]]


def rows(path, options="range=0", preset=None, timeout=30, **changes):
    """With the time first. None if XPP writes nothing."""
    text = _call(path, options, timeout, preset, **changes)
    return np.array([line.split() for line in text.splitlines()], dtype=float) if text else None


def _exact_rows(path, duration, method, preset, timeout):
    name, steps, tolerance = method
    step = duration / ROWS / steps
    options = f"meth={name},dt={step!r},total={duration + step / 2!r},trans=0,bound=1e30,range=0,stoch=0"
    # Only a method with a fixed step can leave rows out and still take the short steps.
    thinned = name == "rungekutta"
    options += f",nout={steps if thinned else 1},maxstor={ROWS * (1 if thinned else steps) + 10}"
    if tolerance:
        options += f",tol={tolerance},atol={tolerance},dtmin=1e-14,dtmax={step!r}"
    # A variable that swings once in a row keeps an adaptive method from stepping over a pulse.
    table = rows(path, options, preset, timeout, first=f"zzpacer'=cos({2 * np.pi * ROWS / duration!r}*t)\n")
    if table is None:
        return None
    table = np.delete(table[:: 1 if thinned else steps][: ROWS + 1], 1, axis=1)
    wanted = table[0, 0] + np.arange(len(table)) * duration / ROWS
    is_off = np.abs(table[:, 0] - wanted) > 3e-7 * np.abs(wanted).max()
    return table[: is_off.argmax()] if is_off.any() else table


def _errors(ours, theirs):
    """For each row that both have, the largest difference as a share of its column's size."""
    count = min(len(ours), len(theirs))
    ours, theirs = ours[:count], theirs[:count]
    sizes = np.where(np.isfinite(theirs), np.abs(theirs), 0).max(axis=0)
    with np.errstate(invalid="ignore"):
        shares = np.abs(ours - theirs) / np.maximum(sizes, 1e-7)
    shares[(ours == theirs) | (np.isnan(ours) & np.isnan(theirs))] = 0
    return np.nan_to_num(shares, nan=np.inf).max(axis=1)


def _agreeing(errors, tolerance):
    return int(np.argmax(errors > tolerance)) if (errors > tolerance).any() else len(errors)


@dataclass(frozen=True)
class Verdict:
    """`kind` is one of these.

    matches: in every column and row.
    matches within XPP's own error: to 1 %, and to ten times what halving XPP's step changes, as after a jump.
    matches in part: up to where runs of one program at two accuracies part, as in chaos, or where
        XPP stops or takes too long.
    refused: by castd, with the feature's name and its line.
    rejected by both: neither takes the text for a model.
    only castd reads it, only XPP reads it, XPP gives no run, castd gives no run, differs.
    """

    kind: str
    detail: str = ""
    error: float = 0.0
    share: float = 1.0  # Of the run that was compared.
    is_tidied: bool = False  # XPP took the file only with its spaces put right.


def judge(path, *, read_from=None, preset=None, until=None, timeout=30, methods=None):
    """With `read_from`, castd gets that file and XPP still gets `path`.

    `timeout` is for each run of XPP, and `methods` is how many of them it may try.
    """
    names = column_names(path)
    with warnings.catch_warnings(action="ignore"):
        try:
            model = castd.load(read_from or path, preset=preset)._loaded
        except castd.UnsupportedError as refusal:
            return Verdict("refused", str(refusal))
        except castd.InputError as error:
            return Verdict("only XPP reads it" if names else "rejected by both", str(error))
    if not names:
        return Verdict("only castd reads it") if read_from else _judge_tidied(path, timeout)
    columns = _ids(names, model)
    duration, methods = (until or model.until) * _SHORT, _METHODS[:methods]
    verdict = _compare(path, model, columns, duration, timeout, methods)
    if verdict.share < 1 / _SHORTER and verdict.kind != "differs":
        # Too few rows say nothing, so the beginning of the run gets all of them.
        early = _compare(path, model, columns, duration / _SHORTER, timeout, methods)
        if early.kind != "XPP gives no run":
            verdict = replace(
                early, kind=IN_PART if early.kind == "matches" else early.kind, share=early.share / _SHORTER
            )
    missing = [name for name, ours in zip(names, columns, strict=True) if not ours]
    return replace(verdict, detail=f"{verdict.detail} without {', '.join(missing)}") if missing else verdict


def rate_error(path, count=12):
    """The largest difference in the rates, at states spread over castd's whole run. Chaos does not magnify this one.

    XPP takes one very long Euler step from each state, without its events. Each difference is a share of that
    rate's largest size. None if either program gives no answer.
    """
    with warnings.catch_warnings(action="ignore"), tempfile.TemporaryDirectory() as folder:
        model = castd.load(path)._loaded
        structure, states = model.written, list(model.written.states)
        run = castd.simulate(model, until=model.clock + model.until * _SHORT, points=count, columns=states)
        path = path if column_names(path) else _tidied(path, folder)
        names = (column_names(path) or [])[: len(states)]
        if not names:
            return None
        ids, step, theirs = _ids(names, model), 2.0**40, []
        for row in run.to_dict("records"):
            options = f"meth=euler,t0={row['time']!r},dt={step},total={step},trans=0,nout=1,bound=1e38,range=0,stoch=0"
            table = rows(path, options, state={name: row[ours] for name, ours in zip(names, ids, strict=True)})
            if table is None or len(table) < 2:
                return None
            theirs.append(np.diff(table[:2, 1 : 1 + len(ids)], axis=0)[0] / step)
    given = {name: run[name].to_numpy() for name in states} | {"time": run["time"].to_numpy() - model.clock}
    values = with_definitions(structure, start_values(structure, {}) | given)
    ours = np.column_stack([np.broadcast_to(evaluate(structure.rate_rules[name], values), count) for name in ids])
    return float(_errors(ours, np.array(theirs)).max())


def _tidied(path, folder):
    """Later versions of XPP allow tabs, and spaces around the = in a list of values."""
    lists = re.compile(rb"(?im)^(?:p|par\w*|n|num\w*|i|ini\w*) +\w.*")
    text = lists.sub(lambda line: re.sub(rb" *= *", b"=", line[0]), path.read_bytes().replace(b"\t", b" "))
    (tidied := Path(folder, "tidied.ode")).write_bytes(text)
    return tidied


def _judge_tidied(path, timeout):
    with tempfile.TemporaryDirectory() as folder:
        verdict = judge(_tidied(path, folder), read_from=path, timeout=timeout)
    return replace(verdict, is_tidied=True) if verdict.kind != "only castd reads it" else verdict


def _compare(path, model, columns, duration, timeout, methods):
    kept = [0, *(place for place, name in enumerate(columns, 1) if name)]
    best, ours, steady, failure = Verdict("XPP gives no run", share=0), None, None, ""
    for fine, coarse in methods:
        try:
            theirs = _exact_rows(path, duration, fine, model.preset, timeout)
            if theirs is None or len(theirs) < _FEWEST_ROWS:
                continue
            if ours is None:
                ours, failure = _simulated(model, duration, [name for name in columns if name], len(theirs))
            errors = _errors(ours, theirs[:, kept]) if len(ours) else np.zeros(0)
            if (agreed := _agreeing(errors, TOLERANCE)) == ROWS + 1:
                return Verdict("matches", error=float(errors.max()))
            rough = _exact_rows(path, duration, coarse, model.preset, timeout)
        except subprocess.TimeoutExpired:
            continue
        trusted = 0 if rough is None else _agreeing(_errors(rough, theirs), TOLERANCE / 10)
        is_whole = rough is not None and len(errors) == len(rough) == ROWS + 1
        if is_whole and errors.max() < min(0.01, 10 * _errors(rough, theirs).max()):
            best = Verdict(ROUGHLY, error=float(errors.max()))
            continue
        if steady is None:
            looser = _simulated(model, duration, [name for name in columns if name], len(theirs), 10)[0]
            steady = _agreeing(_errors(looser, ours), TOLERANCE / 10) if len(ours) and len(looser) else 0
        if is_sensitive := steady <= agreed < len(ours) and trusted <= 2 * agreed + _FEWEST_ROWS:
            # Both programs part from themselves about here, so no other method would get much further.
            trusted = min(trusted, steady)
        if is_sensitive and agreed < _FEWEST_ROWS:
            break
        if agreed == len(ours) < trusted - 2:
            return Verdict("castd gives no run", failure, share=agreed / ROWS)
        if agreed >= max(min(trusted, len(ours)), _FEWEST_ROWS):
            verdict = Verdict(IN_PART, error=float(errors[:agreed].max()), share=(agreed - 1) / ROWS)
        elif agreed < trusted:
            detail = f"from row {agreed}, where {fine[0]} agrees with itself up to {trusted}"
            verdict = Verdict("differs", detail, float(errors.max()), agreed / ROWS)
        else:
            continue
        best = max(best, verdict, key=lambda one: (one.kind != "XPP gives no run", one.share, one.kind != "differs"))
        # With events, a shorter step still helps XPP.
        if best.kind == IN_PART and is_sensitive and not model.structure.events:
            break
    return best


def _ids(names, model):
    """castd's id for each of XPP's columns, or None where it has left that one out."""
    symbols = model.structure.symbols

    def plain(name):
        return (re.sub(r"\W+", "_", name).strip("_") if re.search(r"\W", name) else name).lower()

    known = {name.lower(): name for name in symbols}
    count, ids = len(model.structure.states), []
    for place, name in enumerate(map(plain, names)):
        choices = [f"{name}_aux", name, f"{name}_1", f"v{name}"][place < count :]
        ids.append(next((known[choice] for choice in choices if choice in known), None))
    assert set(ids) >= set(model.structure.states), "castd has a variable that XPP lacks"
    return ids


def _simulated(model, duration, columns, wanted, looser=1):
    """As many rows as castd gets, and why it got no more."""
    failure = ""
    for count in sorted({ROWS, wanted - 2, ROWS // 4, ROWS // 20} - {ROWS - 1}, reverse=True):
        try:
            with warnings.catch_warnings(action="ignore"):
                table = castd.simulate(
                    model,
                    start=model.clock,
                    until=model.clock + duration * count / ROWS,
                    points=count + 1,
                    columns=columns,
                    relative_tolerance=1e-11 * looser,
                    absolute_tolerance=1e-13 * looser,
                )
            return table[["time", *columns]].to_numpy(), failure
        except castd.CastdError as error:
            failure = failure or str(error)
    return np.zeros((0, 1 + len(columns))), failure
