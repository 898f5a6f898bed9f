"""Chooses where and when a truck's trips are loaded, and when it unloads.

bookings    the bays, forecourts and stock that other trucks hold
tasks       a truck's day as a chain of loadings and unloadings, each with its time windows
passes      the earliest, the latest and the shortest schedule of such a chain
breaks      where the driver rests
departures  the best schedule, or the least wrong one, written back into the trips
depots      where each trip is loaded
"""
