"""From a duty to a tested valve: saved sizings, order sheets and test requests."""
