"""The checked parts of the problem set, notebook 15."""
