"""Prints a trace's row count and its gap column's unit, as pyarrow reads them."""

import sys

import pyarrow.ipc

table = pyarrow.ipc.open_stream(sys.argv[1]).read_all()
table.validate(full=True)
print(table.num_rows, table.schema.field("gap").metadata[b"unit"].decode())
