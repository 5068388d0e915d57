"""Lines of MATLAB and Python that find the gains, and the observer that they make."""

from grader.control.exact import Exact
from grader.control.placement import observable_part
from grader.exercises.gains.target import Target
from grader.exercises.quantities.gains import (
    controller_target,
    observer_target,
    placed_K,
    placed_L,
    which_K,
    which_L,
)
from grader.exercises.quantities.optimal import noise, weights
from grader.exercises.quantities.plant import discrete, inputs, outputs
from grader.exercises.quantities.working import Working
from grader.exercises.steps import scripts
from grader.exercises.steps.scripts import assigned
from grader.exercises.worked.software import Line, feeding_back, placing
from grader.exercises.worked.task import Task


def observer_task(w: Working, target: Target) -> Task:
    f, h = scripts.pair_names(w)
    return Task(target.F, target.H, target.poles, target.discrete, f, h, w.given.L.latex)


def controller_task(w: Working) -> Task:
    """The observer task of the transposed plant."""
    target, K = controller_target(w), w.given.K.latex
    return Task(target.F, target.H, target.poles, target.discrete, "A_t", "B_t", f"{K}^T")


def placed_observer(w: Working, target: Target) -> list[Line]:
    lines, L = scripts.pair(w)[0], w.given.L.name
    if target.hidden:
        F, H = scripts.pair(w)[1]
        return [*lines, _on_seen_part(target, Line(F, F), Line(H, H), L)]
    return [*lines, assigned("p", target.poles), *placing(observer_task(w, target))]


def placed_controller(w: Working) -> list[Line]:
    (lines, (A, B)), target, K = scripts.controlled(w), controller_target(w), w.given.K.name
    if target.hidden:
        dual = _on_seen_part(target, Line(f"{A}'", f"{A}.T"), Line(f"{B}'", f"{B}.T"), K)
        return [*lines, Line(f"{dual.matlab}\n{K} = {K}';", f"{dual.python}\n{K} = {K}.T")]
    return [*lines, assigned("pc", target.poles), *feeding_back(controller_task(w), "pc", A, B, K)]


def _on_seen_part(target: Target, F: Line, H: Line, gain: str) -> Line:
    """Their functions refuse an unobservable pair, so they get the part that the output shows."""
    seen = observable_part(target.F, target.H)[:2]
    part = Task(*seen, tuple(target.free_poles), target.discrete, "A_v", "C_v", "X")
    r, poles = len(part.F), assigned("free", part.poles)
    basis = Line(
        f"[~, ~, U] = svd(obsv({F.matlab}, {H.matlab})); U = U(:, 1:{r});\n"
        f"Av = U' * {F.matlab} * U; Cv = {H.matlab} * U;",
        f"U = np.linalg.svd(ct.obsv({F.python}, {H.python}))[2][:{r}].T\n"
        f"Av, Cv = U.T @ {F.python} @ U, {H.python} @ U",
    )
    lines = basis, poles, *placing(part, "free"), _both(f"{gain} = U*X")
    return Line(*map("\n".join, zip(*lines, strict=True)))


def kalman(w: Working) -> list[Line]:
    (lines, (A, _, C)), L = scripts.observed(w), w.given.L.name
    given: list[tuple[str, Exact]] = list(zip(("Qw", "Rv", "Bw"), noise(w), strict=True))
    equation = "dare" if discrete(w) else "care"
    solved = Line(
        f"Pw = {equation}({A}', {C}', Bw*Qw*Bw', Rv);",
        f"Pw = ct.{equation}({A}.T, {C}.T, Bw @ Qw @ Bw.T, Rv)[0]",
    )
    gain = Line(f"{L} = Pw*{C}' / Rv;", f"{L} = Pw @ {C}.T @ np.linalg.inv(Rv)")
    if discrete(w):
        ahead = w.given.observer == "full"
        gain = Line(
            f"{L} = {f'{A}*' * ahead}Pw*{C}' / ({C}*Pw*{C}' + Rv);",
            f"{L} = {f'{A} @ ' * ahead}Pw @ {C}.T @ np.linalg.inv({C} @ Pw @ {C}.T + Rv)",
        )
    return [*lines, *(assigned(name, M) for name, M in given), solved, gain]


def lqr(w: Working) -> list[Line]:
    (lines, (A, B)), K = scripts.controlled(w), w.given.K.name
    call = f"{'dlqr' if discrete(w) else 'lqr'}({A}, {B}, Qx, Ru)"
    cost = assigned("Qx", weights(w).Q), assigned("Ru", weights(w).R)
    return [*lines, *cost, Line(f"{K} = {call};", f"{K} = ct.{call}[0]")]


def observer_gain(w: Working) -> list[Line]:
    if which_L(w) is not placed_L:
        return kalman(w)
    if placed_L.is_choice(w) and not w.given.asks("observer-gain"):
        return [assigned(w.given.L.name, placed_L(w))]
    return placed_observer(w, observer_target(w))


def controller_gain(w: Working) -> list[Line]:
    if which_K(w) is not placed_K:
        return lqr(w)
    if placed_K.is_choice(w) and not w.given.asks("controller-gain"):
        return [*scripts.controlled(w)[0], assigned(w.given.K.name, placed_K(w))]
    return placed_controller(w)


def _both(matlab: str) -> Line:
    """For lines that differ only in the sign of a product."""
    return Line(matlab + ";", matlab.replace("*", " @ "))


def observer_matrices(w: Working) -> list[Line]:
    """Leaves Ahat, By and, if the plant has an input, Bu."""
    (lines, (F, H)), (_, B, C) = scripts.pair(w), scripts.observed(w)[1]
    L, q, direct = w.given.L.name, outputs(w), w.given.model.D is not None
    lines = [*lines, *observer_gain(w), _both(f"Ahat = {F} - {L}*{H}")]
    if w.given.reduced:
        lines.append(_both(f"By = Ahat*{L} + Aba - {L}*Aaa"))
        from_u = Line(
            f"Bz = T * {B}; Bu = Bz({q + 1}:end, :) - {L}*Bz(1:{q}, :){' - By*D' * direct};",
            f"Bz = T @ {B}\nBu = Bz[{q}:] - {L} @ Bz[:{q}]{' - By @ D' * direct}",
        )
    else:
        lines.append(_both(f"By = {L}"))
        correction = f" - {L}*{C}*{B}" if w.given.observer == "current" else f" - {L}*D" * direct
        from_u = _both(f"Bu = {B}{correction}")
    return lines if w.given.model.B is None else [*lines, from_u]


def observer_output(w: Working) -> list[Line]:
    """Leaves Chat and Dy."""
    lines, L, q = [*scripts.pair(w)[0], *observer_gain(w)], w.given.L.name, outputs(w)
    if w.given.reduced:
        back = Line(
            f"Ti = inv(T); Chat = Ti(:, {q + 1}:end); Dy = Ti * [eye({q}); {L}];",
            f"Ti = np.linalg.inv(T)\nChat, Dy = Ti[:, {q}:], Ti @ np.vstack([np.eye({q}), {L}])",
        )
        return [*lines, back]
    direct = L if w.given.observer == "current" else f"0 * {L}"
    whole = Line(
        f"Chat = eye(size({L}, 1)); Dy = {direct};", f"Chat, Dy = np.eye(len({L})), {direct}"
    )
    return [*lines, whole]


def observer_system(w: Working) -> list[Line]:
    """Leaves Ahat, Eu, Ey, Chat, Du and Dy, of the system from u and y to the estimate."""
    lines, current = [*observer_matrices(w), *observer_output(w)], w.given.observer == "current"
    lines.append(_both("Ey = Ahat*By" if current else "Ey = By"))
    if w.given.model.B is None:
        return lines
    inputs(w)
    return [
        *lines,
        *scripts.feedthrough(w),
        _both("Eu = Bu" + " - Ey*D" * current),
        _both("Du = -Dy*D"),
    ]


def on_estimate(w: Working) -> list[Line]:
    """Leaves Cx, the gain that the estimate passes through."""
    K, n, m = w.given.K.name, w.given.order, inputs(w)
    if w.given.disturbance:
        line = Line(
            f"Cx = [{K}(:, 1:{n}) eye({m})];",
            f"Cx = np.hstack([{K}[:, :{n}], np.eye({m})])",
        )
    else:
        line = Line(f"Cx = {K}(:, 1:{n});", f"Cx = {K}[:, :{n}]")
    return [*controller_gain(w), line]


def compensator(w: Working) -> list[Line]:
    """Leaves Ak, Bk, Ck and Dk, of the system from y to -u."""
    given, K, n = w.given, w.given.K.name, w.given.order
    if (
        given.observer == "full"
        and not (given.integral or given.disturbance)
        and given.model.D is None
    ):
        L = given.L.name
        plain = _both(f"Ak = A - B*{K} - {L}*C"), _both(f"Bk = {L}"), _both(f"Ck = {K}")
        direct = Line(f"Dk = 0 * {K}*{L};", f"Dk = 0 * {K} @ {L}")
        return [*controller_gain(w), *observer_gain(w), *plain, direct]
    m, q = inputs(w), outputs(w)
    lines = [*observer_system(w), *on_estimate(w)]
    if given.integral:
        hold = int(discrete(w))
        lines.append(
            Line(
                f"Ao = blkdiag(Ahat, {hold}*eye({q})); Ou = [Eu; zeros({q}, {m})];\n"
                f"Oy = [Ey; -eye({q})]; Co = [Cx*Chat {K}(:, {n + 1}:end)];",
                f"Ao = scipy.linalg.block_diag(Ahat, {hold} * np.eye({q}))\n"
                f"Ou, Oy = np.vstack([Eu, np.zeros(({q}, {m}))]), np.vstack([Ey, -np.eye({q})])\n"
                f"Co = np.hstack([Cx @ Chat, {K}[:, {n}:]])",
            )
        )
    else:
        lines.append(
            Line(
                "Ao = Ahat; Ou = Eu; Oy = Ey; Co = Cx*Chat;",
                "Ao, Ou, Oy, Co = Ahat, Eu, Ey, Cx @ Chat",
            )
        )
    solved = Line(f"S = inv(eye({m}) + Cx*Du);", f"S = np.linalg.inv(np.eye({m}) + Cx @ Du)")
    found = ("Ck = S*Co", "Dk = S*Cx*Dy", "Ak = Ao - Ou*Ck", "Bk = Oy - Ou*Dk")
    return [*lines, solved, *map(_both, found)]
