"""What the other tables of an ETABS or SAP2000 workbook say of the model. `workbook.read_model` reads them all."""
