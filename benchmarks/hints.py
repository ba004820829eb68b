"""What the hints add to a run that fails, in CPU seconds.

python benchmarks/hints.py PROJECT
"""

import os
import sys
import tempfile
import time
from pathlib import Path

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as the command line does

import rcframe
from rcframe.engine.design import design
from rcframe.engine.solve import solve
from rcframe.tasks.output import choose_reports, write_results
from rcframe.tasks.size.hints import hints_of, with_hints

if len(sys.argv) != 2:
    sys.exit(__doc__)
project = rcframe.load(sys.argv[1])
results = design(project, solved := solve(project))
with tempfile.TemporaryDirectory() as folder:
    write_results(project, results, Path(folder), choose_reports(project, []))
run = time.process_time()
hints = hints_of(with_hints(project, solved, results))
print(f"The run {run:.2f} s, the hints {time.process_time() - run:.2f} s", *hints, sep="\n  ")
