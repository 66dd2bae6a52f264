"""The paper's optimiser in jitted float32 JAX, on the reference workload: the baseline for the Java code.

It solves the same problem with the same iterations, in dense matrix products as the authors' other optimisers do. Its
random numbers are those of the Java code, and are handed to it for free. Prints, for the method as printed and then
with the Java code's two shortcuts, one line: name, milliseconds, mean cost and mean residual.
"""

import argparse
import functools
import statistics
import time

import jax
import jax.numpy as jnp
import numpy as np
import reference as ref
from jax import Array


def distance_fields(occupied: Array) -> Array:
    """The exact transform up to the reach, in one pass for each direction."""
    far = float(ref.REACH**2)
    squares = jnp.where(occupied, 0.0, far)
    for axis in (1, 2):
        widths = [(ref.REACH, ref.REACH) if i == axis else (0, 0) for i in range(3)]
        padded = jnp.pad(squares, widths, constant_values=far)
        for shift in range(1 - ref.REACH, ref.REACH):
            moved = jax.lax.slice_in_dim(padded, ref.REACH + shift, ref.REACH + shift + ref.CELLS, axis=axis)
            squares = jnp.minimum(squares, moved + shift**2)
    return (jnp.sqrt(squares) - 0.5) * ref.CELL


def into_disc(x: Array, y: Array, radius: float, shortcuts: bool) -> tuple[Array, Array]:
    length = jnp.sqrt(x * x + y * y)
    if shortcuts:
        scale = radius / jnp.maximum(length, radius)
        return x * scale, y * scale
    angle = jnp.arctan2(y, x)
    return jnp.minimum(length, radius) * jnp.cos(angle), jnp.minimum(length, radius) * jnp.sin(angle)


def project(original: list[Array], shortcuts: bool) -> tuple[list[Array], Array]:
    """ADMM. The rows are the barrier, the speed, and the acceleration's disc and box, each for both axes."""

    def values(coefficients: list[Array]) -> list[Array]:
        return [coefficients[axis] @ rows.T + drift[axis] for rows, drift, _ in ref.ROWS for axis in range(2)]

    def nearest(rows: list[Array]) -> list[Array]:
        return [
            jnp.minimum(rows[0], ref.CEILING),
            jnp.clip(rows[1], -ref.LANE, ref.LANE),
            *into_disc(jnp.maximum(rows[2], 0), rows[3], ref.TOP_SPEED, shortcuts),
            *into_disc(rows[4], rows[5], ref.GRIP, shortcuts),
            jnp.clip(rows[6], -ref.GRIP, ref.FORWARD),
            jnp.clip(rows[7], -ref.SIDEWAYS, ref.SIDEWAYS),
        ]

    def iterate(_: int, state: tuple[list[Array], list[Array]]) -> tuple[list[Array], list[Array]]:
        shifted = [value + multiplier for value, multiplier in zip(values(state[0]), state[1], strict=True)]
        clipped = nearest(shifted)
        solved = []
        for axis in range(2):
            right = original[axis]
            for i, (rows, drift, penalty) in enumerate(ref.ROWS):
                right += (2 * clipped[2 * i + axis] - shifted[2 * i + axis] - drift[axis]) @ (rows * penalty[:, None])
            solved.append(right @ ref.SOLVE)
        return solved, [a - b for a, b in zip(shifted, clipped, strict=True)]

    start = (original, [jnp.zeros_like(value) for value in values(original)])
    projected = jax.lax.fori_loop(0, ref.PROJECTION_ITERATIONS, iterate, start)[0]
    rows = values(projected)
    squares = [((value - inside) ** 2).sum(axis=1) for value, inside in zip(rows, nearest(rows), strict=True)]
    return projected, jnp.sqrt(ref.STEP * sum(squares[:4]) + 0.5 * sum(squares[4:]))


def look_up(fields: Array, frame: Array, column: Array, row: Array) -> Array:
    inside = (column >= 0) & (row >= 0) & (column < ref.CELLS - 1) & (row < ref.CELLS - 1)
    i = jnp.clip(column.astype(jnp.int32), 0, ref.CELLS - 2)
    j = jnp.clip(row.astype(jnp.int32), 0, ref.CELLS - 2)
    near, beyond = (
        fields[frame, r, i] + (column - i) * (fields[frame, r, i + 1] - fields[frame, r, i]) for r in (j, j + 1)
    )
    return jnp.where(inside, near + (row - j) * (beyond - near), ref.FAR)


def drive(fields: Array, along: Array, across: Array) -> tuple[Array, Array]:
    """Each sample's clearance and speed at each step."""
    x = along @ ref.POSITION.T + ref.DRIFT[0]
    speed = jnp.maximum(jnp.diff(x, axis=1, prepend=0.0), 0) / ref.STEP
    clock = jnp.cumsum(ref.STEP * jnp.minimum(speed / ref.CRAWL, 1), axis=1)
    # A spline is its start's drift plus a truncated cubic for each change of jerk.
    since = jnp.maximum(clock[:, :, None] - ref.KNOTS[:-1].astype(np.float32), 0)
    kinks = (across @ ref.KINKS.T)[:, None, :]
    y = ref.START[1][0] + ref.START[1][1] * clock + (kinks * since**3).sum(axis=2) / 6
    sideways = ref.START[1][1] + (kinks * since**2).sum(axis=2) / 2
    forward = jnp.maximum(speed, ref.CRAWL)
    offsets = ref.DISCS[:, None, None] / jnp.sqrt(forward**2 + sideways**2)
    column = (x + offsets * forward - ref.ORIGIN[0]) / ref.CELL - 0.5
    row = (y + offsets * sideways - ref.ORIGIN[1]) / ref.CELL - 0.5
    frames = np.minimum(ref.TIMES / 0.5, ref.FRAMES - 1)
    before = look_up(fields, jnp.asarray(np.floor(frames), jnp.int32), column, row)
    after = look_up(fields, jnp.asarray(np.ceil(frames), jnp.int32), column, row)
    return (before + (frames % 1).astype(np.float32) * (after - before)).min(axis=0) - ref.RADIUS, speed


def mmd(clearance: Array, shortcuts: bool) -> Array:
    least = jnp.stack([clearance[:, ref.GROUP == group].min(axis=1) for group in range(len(ref.WEIGHTS))], axis=1)
    f = jnp.clip((ref.WEIGHTS[:, None] * (0.5 - least[:, :, None] - ref.ERRORS)).max(axis=1), 0, 3)
    single = jnp.exp(-0.1 * f * f)
    if not shortcuts:
        return jnp.exp(-0.1 * (f[:, :, None] - f[:, None, :]) ** 2).mean(axis=(1, 2)) - 2 * single.mean(axis=1) + 1
    total, factor = (single - 1).mean(axis=1) ** 2, 1.0
    for k in range(1, 9):
        factor *= 0.2 / k
        total += factor * (f**k * single).mean(axis=1) ** 2
    return total


@functools.partial(jax.jit, static_argnames="shortcuts")
def optimise(occupied: Array, normals: Array, shortcuts: bool) -> tuple[Array, Array, Array]:
    """The best sample's cost, residual and coefficients."""
    fields = distance_fields(occupied)
    State = tuple[Array, Array, Array, Array]

    def iterate(state: State, normal: Array) -> tuple[State, tuple[Array, Array, Array]]:
        mean, covariance, best, seeds = state
        drawn = mean + normal @ jnp.linalg.cholesky(covariance + 1e-4 * jnp.eye(8)).T
        points = drawn.at[0].set(best).at[1].set(jnp.where(seeds > 1, mean, drawn[1]))
        planned = [ref.NOMINAL[axis] + points[:, 4 * axis : 4 * axis + 4] @ ref.RESPONSE[axis].T for axis in range(2)]
        projected, residuals = project(planned, shortcuts)
        feasible = jax.lax.top_k(-jnp.maximum(residuals, 0.1), ref.CONSTRAINT_ELITES)[1]
        motion = [coefficients[feasible] for coefficients in projected]
        clearance, speed = drive(fields, motion[0], motion[1])
        costs = 10 * residuals[feasible] + 2000 * mmd(clearance, shortcuts)
        costs += 20 * jnp.maximum(-clearance * speed * ref.WEIGHTS[ref.GROUP], 0).max(axis=1)
        for axis in range(2):
            change = motion[axis] - ref.NOMINAL[axis]
            costs += ((change @ ref.EFFORT[axis]) * change).sum(axis=1)
        elites = jax.lax.top_k(-costs, ref.ELITES)[1]
        weights = jax.nn.softmax(-costs[elites] / 0.9)
        chosen = points[feasible[elites]]
        mean = 0.4 * mean + 0.6 * weights @ chosen
        covariance = 0.4 * covariance + 0.6 * (weights[:, None] * (chosen - mean)).T @ (chosen - mean)
        answer = costs[elites[0]], residuals[feasible[elites[0]]], jnp.stack(motion)[:, elites[0]]
        return (mean, covariance, chosen[0], jnp.asarray(2)), answer

    start = jnp.zeros(8), jnp.diag(jnp.asarray(ref.SPREAD**2)), jnp.zeros(8), jnp.asarray(1)
    costs, residuals, coefficients = jax.lax.scan(iterate, start, normals)[1]
    return costs[-1], residuals[-1], coefficients[-1]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("seeds", type=int, help="how many optimisations to run, from seed 0")
    seeds = parser.parse_args().seeds
    jax.config.update("jax_platforms", "cpu")  # type: ignore[no-untyped-call]
    occupied = jnp.asarray(ref.occupancy())
    draws = [jnp.asarray(ref.normals(seed)) for seed in range(seeds)]
    for name, shortcuts in (("paper", False), ("shortcuts", True)):
        optimise(occupied, draws[0], shortcuts)[0].block_until_ready()
        times, costs, residuals = [], [], []
        for normals in draws:
            began = time.perf_counter()
            cost, residual, _ = optimise(occupied, normals, shortcuts)
            costs.append(float(cost))
            times.append(1000 * (time.perf_counter() - began))
            residuals.append(float(residual))
        print(name, statistics.median(times), statistics.mean(costs), statistics.mean(residuals))


if __name__ == "__main__":
    main()
