"""Short messages for people: on the site, in the API, and by mail where that is set up."""
