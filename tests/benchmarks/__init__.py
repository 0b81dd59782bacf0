"""Speed, memory and quality, each as a ratio measured in one run: `python run.py benchmark`."""

import time
import tracemalloc
from statistics import median


def seconds(work, repeats=5):
    """The median time of `work()`."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return median(times)


def peak_bytes(work):
    """The most memory that `work()` holds at once, NumPy's arrays included."""
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def report(what, value, note=""):
    print(f"{what:<62}{value:>9.5g}  {note}", flush=True)
