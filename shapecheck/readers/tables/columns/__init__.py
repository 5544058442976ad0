"""What `SheetTable` is built of: the head of a table, the use and unit of each column, and the value of a cell."""
