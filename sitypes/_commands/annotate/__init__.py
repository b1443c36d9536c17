"""`sitypes annotate`: annotations from the units that existing code states or proves.

The way through: `source` finds the functions and assignments of a file; `reading` reads what is
said about each; `planning` chooses the annotations; `rewrite` applies them with their imports;
`command` handles files and the report.
"""
