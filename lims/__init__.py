"""The foundation of Valve LIMS."""
