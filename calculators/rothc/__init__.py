"""RothC-26.3 (Coleman and Jenkinson, Rothamsted Research), without radiocarbon ages.

Every array has one row for each case, so that one call solves thousands. The modules import
NumPy, so a methodology imports them only when the model runs.
"""
