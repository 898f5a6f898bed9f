"""Reads the stations' tanks and their sales.

readings   reports of what the tanks hold, into the Tanks table
sales      a history of sales, quickly
hours      each tank's hours, from sales by the hour
periods    weekly, monthly and running figures as daily ones
context    a report's dates and its one station
notes      the doubtful readings, for the import's report
"""
