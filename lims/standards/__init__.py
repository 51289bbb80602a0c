"""The rules of each standard, as pure functions and declarations. Nothing here imports Django."""
