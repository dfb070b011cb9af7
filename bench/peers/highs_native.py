"""Solves a model with SciPy's native HiGHS: highs_native.py MODEL.json SECONDS"""

import json
import sys
import time
import warnings

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import csr_array

OPTIMAL, INFEASIBLE = 0, 2

with open(sys.argv[1]) as file:
    model = json.load(file)
loss = np.array(model["loss"], dtype=float)
shape = (len(model["lower"]), len(loss))
indices, starts = (np.array(model[name], dtype=np.int32) for name in ("indices", "starts"))
rows = LinearConstraint(
    csr_array((np.array(model["values"], dtype=float), indices, starts), shape=shape).tocsc(),
    [-np.inf if limit is None else limit for limit in model["lower"]],
    [np.inf if limit is None else limit for limit in model["upper"]],
)
# SciPy warns of the options that it doesn't know, and hands them to HiGHS all the same.
warnings.simplefilter("ignore")
options = {"time_limit": float(sys.argv[2]), "mip_rel_gap": 0, "mip_abs_gap": 0, "threads": 1, "disp": True}

began = time.perf_counter()
result = milp(loss, constraints=rows, integrality=np.ones(len(loss)), bounds=Bounds(0, 1), options=options)
answer = {"seconds": time.perf_counter() - began, "proven": result.status in (OPTIMAL, INFEASIBLE)}

if result.x is not None:
    answer["chosen"] = np.flatnonzero(result.x > 0.5).tolist()
if result.mip_dual_bound is not None and np.isfinite(result.mip_dual_bound):
    answer["bound"] = -result.mip_dual_bound
print(f"\n{json.dumps(answer)}")
