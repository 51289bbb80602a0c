"""Logger files: `reading` opens one, `steady` and `lifts` propose stretches and turn them into readings."""
