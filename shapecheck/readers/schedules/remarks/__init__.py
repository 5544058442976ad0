"""Heeding the words in and around a schedule.

A note is for a whole table, and stops the run if it cannot be applied. A remark is for some of the rows, and leaves
their members unchecked if it cannot be applied.
"""
