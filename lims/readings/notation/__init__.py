"""How people write one value: its spelling, numbers, dates and options."""
