"""Files, pasted text and typed cells into readings, and readings into a result. Nothing here imports Django.

`intake` gives an `Observed`, which keeps what was written in the units that it was written in. On the way,
`files` finds the table and `cells` reads it; `preview` shows both steps, and `choices` steer them.
`reduction` then converts it with `method_rows` and `parameters`, runs the method, and adds `metrology`.
"""
