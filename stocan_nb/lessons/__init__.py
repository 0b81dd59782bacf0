"""One folder per notebook, with its `pictures`, its `exercises` and any game or model of its own.

A lesson may use the lessons before it, and the `scenes` that several share.
"""
