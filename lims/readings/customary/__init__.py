"""US customary units, for readers who ask for them. Nothing is stored or judged in them."""
