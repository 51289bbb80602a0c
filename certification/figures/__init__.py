"""The figures of a laboratory, for its manager: turnaround, first-pass yield and drift."""
