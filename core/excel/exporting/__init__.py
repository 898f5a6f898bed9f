"""Writes workbooks with openpyxl, which is imported only when something is saved.

workbook         puts a saved day together
template         the blank template
input_sheets     the tables of the input
matrix_sheets    Distances and Times
sales_sheet      Sales
learnt_sheet     Learnt
plan_sheets      Schedule, Trips and the plan's other tables
summary_rows     what Summary says
print_sheets     the sheets for paper
map_chart        the map on the overview
styling          tables that people can read
splicing         adds long sheets to the file as text
"""
