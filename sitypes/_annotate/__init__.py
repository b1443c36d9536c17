"""`sitypes annotate`: annotations from the units that existing code states in words.

The way through: `scopes` finds the functions and assignments of a file; `docstrings`, `prose`
and `suffixes` read what is said about each; `functions`, `variables` and `neighbours` plan the
annotations; `rewrite` applies them with their `imports`;
`command` handles files and the report.
"""
