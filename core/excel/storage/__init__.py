"""What VRPUS itself stores, in a saved workbook or a snapshot.

format_version    the format number
plan_headings     the names and headings of a plan's sheets
plan_record       what the hidden sheet keeps of a plan
fingerprint       tells whether the input was edited
hidden_sheet      the hidden sheet's copy of a road map's figures
snapshot          tables and plan exactly as they are
model_json        the model's values as JSON
"""
