"""The landscapes, diagrams and problems that several lessons share."""
