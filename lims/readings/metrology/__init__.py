"""What instruments mean for a result: corrections, uncertainty, the decision rule and fitness for a run."""
