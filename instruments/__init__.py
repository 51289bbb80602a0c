"""Instruments, their calibrations and their fitness for a test."""
