import argparse
import importlib
import os

PARTS = [
    "quality",
    "worst_cases",
    "real_use",
    "speed",
    "rivals",
    "notebooks",
    "controls",
    "site",
    "marking",
]

# One thread, as on Binder, so that no side of a ratio gains from a second core.
os.environ.update(STOCAN_NB_QUIET="1", OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1")
parser = argparse.ArgumentParser(prog="python run.py benchmark")
parser.add_argument("parts", nargs="*", help=f"any of {', '.join(PARTS)}; by default all")
for part in parser.parse_args().parts or PARTS:
    if part not in PARTS:
        parser.error(f"there is no part {part!r}")
    print(f"\n== {part} ==", flush=True)
    importlib.import_module(f"{__package__}.{part}").main()
