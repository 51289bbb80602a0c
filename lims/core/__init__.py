"""What every record rests on: access, evidence, numbers, stored files and refusals."""
