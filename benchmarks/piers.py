"""Design 2,000 piers of 200 shapes under 100 combinations, and print the CPU time and the memory.

python benchmarks/piers.py [SHAPES] [ordinary|special]
"""

import os
import sys
import time
from collections import Counter
from typing import Any

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as the command line does

import numpy as np

import rcframe

STORIES, COMBINATIONS, STORY_HEIGHT = 10, 100, 3.2


def legs(number: int, rng: np.random.Generator) -> list[tuple[tuple[float, float], tuple[float, float]]]:
    """Six walls in ten are straight, and the others an L, a T, a C and a box."""
    a, b = rng.uniform(3, 8), rng.uniform(1.5, 2.8)
    web = ((0.0, 0.0), (a, 0.0))
    left, right = ((0.0, 0.0), (0.0, b)), ((a, 0.0), (a, b))
    flanges = [[left], [((0.0, -b / 2), (0.0, b / 2))], [left, right], [left, right, ((0.0, b), (a, b))]]
    return [web, *(flanges[number % 10 - 6] if number % 10 >= 6 else [])]


def project(shapes: int, wall_type: str) -> dict[str, Any]:
    rng = np.random.default_rng(0)
    points, walls, forces = {}, [], []
    for number in range(shapes):
        own = legs(number, rng)
        for count, ends in enumerate(own):
            names = [f"P{number}.{count}.{end}" for end in (0, 1)]
            for name, (x, y) in zip(names, ends, strict=True):
                points[name] = [x + 12 * (number % 20), y + 12 * (number // 20)]
            wall = {"label": f"W{number}.{count}", "from": names[0], "to": names[1], "pier": f"P{number}"}
            walls.append(wall | {"stories": "all", "section": "W"})
        length, area = own[0][1][0], 0.3 * sum(np.hypot(*np.subtract(*ends)) for ends in own)
        shear, across = rng.uniform(100, 220) * length, 0.5 if len(own) > 1 else 0.003
        for story in range(STORIES):
            for location, above in (("Bottom", STORIES - story), ("Top", STORIES - story - 1)):
                share = above / STORIES
                V, M = shear * (0.3 + 0.7 * share), 0.4 * shear * STORIES * STORY_HEIGHT * share**1.5
                cases = {
                    "D": {"P": -2000 * area * (share + 0.05), "M3": 0.02 * M, "M2": 2},
                    "L": {"P": -600 * area * (share + 0.05), "M3": -0.01 * M, "M2": 1},
                    "EX": {"P": 300 * area * share, "V2": V, "M3": M, "M2": 0.1 * across * M},
                    "EY": {"P": 100 * area * share, "V2": 0.1 * V, "V3": across * V, "M2": 0.4 * across * M},
                }
                place = {"Story": f"L{story + 1}", "Pier": f"P{number}", "Location": location}
                zero = dict.fromkeys(("P", "V2", "V3", "T", "M2", "M3"), 0.0)
                forces += [place | {"Output Case": case} | zero | values for case, values in cases.items()]
    turns = np.linspace(0, 2 * np.pi, COMBINATIONS // 2, endpoint=False)
    combinations = {
        f"U{number}.{dead}": {"D": dead, "L": live, "EX": float(np.cos(turn)), "EY": float(np.sin(turn))}
        for number, turn in enumerate(turns)
        for dead, live in ((1.4, 1.0), (0.7, 0.0))
    }
    return {
        "units": "kN-m",
        "code": "aci318-19",
        "design": {"concrete": {"wall_type": wall_type}},
        "materials": {"C": {"type": "concrete", "fc": "35 MPa"}, "R": {"type": "rebar", "fy": "420 MPa"}},
        "sections": {"W": {"shape": "wall", "thickness": 0.3, "material": "C", "rebar": "R", "clear_cover": 0.03}},
        "stories": {"BASE": 0} | {f"L{story}": story * STORY_HEIGHT for story in range(1, STORIES + 1)},
        "points": points,
        "walls": walls,
        "load_cases": {"D": "dead", "L": "live", "EX": "seismic", "EY": "seismic"},
        "combinations": combinations,
        "forces": forces,
    }


def main() -> None:
    shapes = int(sys.argv[1]) if len(sys.argv) > 1 else 200
    given = project(shapes, sys.argv[2] if len(sys.argv) > 2 else "special")
    start = time.process_time()
    results = rcframe.run(given)
    seconds = time.process_time() - start
    statuses = Counter(row.status for row in results.find(check="pmm"))
    print(f"{shapes * STORIES:,} piers of {shapes} shapes, {COMBINATIONS} combinations: {seconds:.1f} s of CPU")
    print(f"pmm rows: {dict(statuses)}")
    if sys.platform != "win32":
        import resource

        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**30 if sys.platform == "darwin" else 2**20)
        print(f"peak memory: {peak:.2f} GiB")


if __name__ == "__main__":
    main()
