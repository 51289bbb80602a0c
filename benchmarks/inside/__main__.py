"""`python -m benchmarks.inside MODULE.FUNCTION JSON` prints the function's answer as its last line."""

import json
import sys

import django
from django.utils.module_loading import import_string

django.setup()
print(json.dumps(import_string(f"benchmarks.inside.{sys.argv[1]}")(**json.loads(sys.argv[2]))))
