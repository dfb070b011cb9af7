"""Solves an exported model with native HiGHS: highs_file.py MODEL.mps SECONDS"""

import json
import math
import sys

try:
    from highspy import Highs
except ImportError:
    from scipy.optimize._highspy._core import _Highs as Highs

highs = Highs()
options = {"output_flag": False, "time_limit": float(sys.argv[2]), "mip_rel_gap": 0.0, "mip_abs_gap": 0.0, "threads": 1}
for name, value in options.items():
    highs.setOptionValue(name, value)
highs.readModel(sys.argv[1])
before = highs.getRunTime()
highs.run()
value = highs.getInfo().objective_function_value
status = highs.modelStatusToString(highs.getModelStatus())
answer = {"seconds": highs.getRunTime() - before, "proven": status in ("Optimal", "Infeasible")}
print(json.dumps({**answer, "value": abs(value) if math.isfinite(value) else None}))
