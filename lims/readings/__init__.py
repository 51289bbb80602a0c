"""Files, pasted text and typed cells into readings. Nothing here imports Django.

`observe` keeps what was written, in the units that it was written in. `reduction` converts that for a method.
"""
