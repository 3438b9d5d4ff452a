"""Runs a project's Python for Weft, and stands in for the `sqlmesh` package that the code imports."""
