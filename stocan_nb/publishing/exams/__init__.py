"""Exam papers that differ from copy to copy, with their keys."""
