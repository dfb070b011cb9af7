"""Solves with spopt and HiGHS, from a table of x, y and demand: spopt_points.py POINTS.csv nearest|reach SITES SECONDS"""

import json
import sys
import time

import numpy as np
import pulp
from scipy.spatial.distance import cdist
from spopt.locate import PCenter, PMedian

file, question, sites, seconds = sys.argv[1], sys.argv[2], int(sys.argv[3]), float(sys.argv[4])
table = np.genfromtxt(file, delimiter=",", names=True)
points = np.column_stack([table["x"], table["y"]])

began = time.perf_counter()
distances = cdist(points, points)
if question == "nearest":
    model = PMedian.from_cost_matrix(distances, table["demand"], p_facilities=sites)
else:
    model = PCenter.from_cost_matrix(distances, p_facilities=sites)
model.problem.solve(pulp.HiGHS(msg=False, timeLimit=seconds, gapRel=0, threads=1))
proven = model.problem.sol_status == pulp.LpSolutionOptimal
value = pulp.value(model.problem.objective) if model.problem.sol_status > 0 else None
print(json.dumps({"seconds": time.perf_counter() - began, "proven": proven, "value": value}))
