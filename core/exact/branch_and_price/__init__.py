"""Branch, cut and price for the paper's model.

`tree` branches, and adds `cuts`. At each node `column_generation` alternates between the linear program
(`master`, `rows`) and the search for columns (`pricing`, with the compiled `labelling` and its
ng-`neighbours`).
"""
