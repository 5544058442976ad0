"""Forces from an analysis program, and what its workbook says of the model."""
