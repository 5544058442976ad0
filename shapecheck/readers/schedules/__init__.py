"""Member schedules, as offices keep them.

`book` opens the schedules of a file: `finding` locates the tables on each sheet, and `header` decides what each column
is read as. That gives a `table.ScheduleTable`.

`rows` then reads each of them, a `block.Block` of rows at a time: `marks` tells which member a row belongs to, `body`
reads its values, and `remarks` heeds the words in and around the table. Last, `cases` combines the rows that are bare
load cases.

`cells` knows the ways in which a single cell may be written, and serves both stages.
"""
