"""HP's own ROM, booted on the Nut CPU and driven by keys."""
