"""Forces from an analysis program, and what its workbook says of the model.

In the order of the work:

    programs/      what is particular to each program
    table, notes   finding a table's header and columns, and heeding the text around it
    model/         the workbook's other tables: sections, lengths, joints, materials and design settings
    members/       each member's shape, steel and lengths, from the job or else from the model
    cases/         which output cases are combinations, envelopes or load cases
    rows           the cells, as numbers with our signs
    forces         the run through the tables, which calls on combining, design_rows and gaps
"""
