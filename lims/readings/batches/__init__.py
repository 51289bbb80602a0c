"""The serial numbers of a batch of valves, and the one workbook for all their tests."""
