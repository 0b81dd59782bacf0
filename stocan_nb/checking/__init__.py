"""The checker behind the exercises: how it runs an answer, and the kinds of judge."""
