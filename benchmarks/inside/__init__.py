"""Steps that need the models. Each runs in a process of its own, on one laboratory's data folder."""
