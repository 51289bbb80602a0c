"""An order of many valves. Each has a campaign of its own, whose actions hold every rule."""
